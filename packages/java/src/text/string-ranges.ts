import { StringIndexOutOfBoundsException } from '../lang/exceptions.js';

/** Throws a StringIndexOutOfBoundsException unless the characters from `begin` up to `end` exist. */
export function checkBeginEnd(begin: number, end: number, length: number): void {
  if (begin >= 0 && begin <= end && end <= length) return;
  throw new StringIndexOutOfBoundsException(`begin ${begin}, end ${end}, length ${length}`);
}

/** Returns the index, or throws a StringIndexOutOfBoundsException unless a character has it. */
export function checkCharIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw new StringIndexOutOfBoundsException(`String index out of range: ${index}`);
}
