// Signatures and codes are binary. Here they are strings with one character for each byte, such as '\x01vorbis'.

/** Whether the bytes at `offset` spell the signature. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  for (let i = 0; i < signature.length; i++) {
    if (bytes[offset + i] !== signature.charCodeAt(i)) return false;
  }
  return true;
}

/** The short code at an offset, such as a chunk's id. It has fewer characters where the bytes end. */
export function codeAt(bytes: Uint8Array, offset: number, byteCount = 4): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + byteCount));
}

/** Whether a code is four printable characters, as a chunk's id is. */
export function isPrintableCode(code: string): boolean {
  return /^[ -~]{4}$/.test(code);
}

/** A code as it can stand in a message. */
export function quoteCode(code: string): string {
  return `'${code.replace(/[^ -~]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

/** Bytes as they can stand in a message. */
export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
