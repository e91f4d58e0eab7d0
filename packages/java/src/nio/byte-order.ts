/** Big-endian or little-endian byte order, like `java.nio.ByteOrder`. */
export class ByteOrder {
  /** The most significant byte first. */
  static readonly BIG_ENDIAN: ByteOrder = /* @__PURE__ */ new ByteOrder('BIG_ENDIAN');
  /** The least significant byte first. */
  static readonly LITTLE_ENDIAN: ByteOrder = /* @__PURE__ */ new ByteOrder('LITTLE_ENDIAN');

  readonly #name: string;

  private constructor(name: string) {
    this.#name = name;
  }

  /** The order of this machine's typed arrays. */
  static nativeOrder(): ByteOrder {
    return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** The name of the constant. */
  toString(): string {
    return this.#name;
  }
}
