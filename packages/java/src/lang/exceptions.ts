import {
  Exception,
  IllegalArgumentException,
  IllegalStateException,
  IndexOutOfBoundsException,
  RuntimeException,
  UnsupportedOperationException,
} from '@sampled/core';

/** A thread was interrupted while it waited. */
export class InterruptedException extends Exception {
  override name = 'InterruptedException';
}

/** An object can't be cloned. */
export class CloneNotSupportedException extends Exception {
  override name = 'CloneNotSupportedException';
}

/** A whole number was divided by zero, or an exact calculation overflowed. */
export class ArithmeticException extends RuntimeException {
  override name = 'ArithmeticException';
}

/** A value is not of the class that the call needs. */
export class ClassCastException extends RuntimeException {
  override name = 'ClassCastException';
}

/** An array was asked for with a length below zero. */
export class NegativeArraySizeException extends RuntimeException {
  override name = 'NegativeArraySizeException';
}

/** A thread waited on, notified or released a lock that it doesn't hold. */
export class IllegalMonitorStateException extends RuntimeException {
  override name = 'IllegalMonitorStateException';
}

/** The call is not possible in the thread's present state. */
export class IllegalThreadStateException extends IllegalArgumentException {
  override name = 'IllegalThreadStateException';
}

/** A text is not a number of the type that was asked for. */
export class NumberFormatException extends IllegalArgumentException {
  override name = 'NumberFormatException';
}

/** An index points outside its string. */
export class StringIndexOutOfBoundsException extends IndexOutOfBoundsException {
  override name = 'StringIndexOutOfBoundsException';
}

/** An element was asked for where there is none. */
export class NoSuchElementException extends RuntimeException {
  override name = 'NoSuchElementException';
}

/** The next token is not of the type that was asked for. */
export class InputMismatchException extends NoSuchElementException {
  override name = 'InputMismatchException';
}

/** The top of an empty stack was asked for. */
export class EmptyStackException extends RuntimeException {
  override name = 'EmptyStackException';
}

/** A collection changed while it was iterated, other than through the iterator. */
export class ConcurrentModificationException extends RuntimeException {
  override name = 'ConcurrentModificationException';
}

/** A format string is wrong, or doesn't fit its arguments. */
export class IllegalFormatException extends IllegalArgumentException {
  override name = 'IllegalFormatException';
}

/** An argument is of a type that its format specifier doesn't take. */
export class IllegalFormatConversionException extends IllegalFormatException {
  override name = 'IllegalFormatConversionException';
}

/** A format specifier has no argument. */
export class MissingFormatArgumentException extends IllegalFormatException {
  override name = 'MissingFormatArgumentException';
}

/** A format specifier ends in a letter that means nothing. */
export class UnknownFormatConversionException extends IllegalFormatException {
  override name = 'UnknownFormatConversionException';
}

/** A regular expression is wrong, or uses what JavaScript's lack. */
export class PatternSyntaxException extends IllegalArgumentException {
  override name = 'PatternSyntaxException';
}

/** A buffer has less room than the call puts into it. */
export class BufferOverflowException extends RuntimeException {
  override name = 'BufferOverflowException';
}

/** A buffer has less left than the call takes from it. */
export class BufferUnderflowException extends RuntimeException {
  override name = 'BufferUnderflowException';
}

/** A buffer was reset without a mark. */
export class InvalidMarkException extends IllegalStateException {
  override name = 'InvalidMarkException';
}

/** A read-only buffer was asked to change. */
export class ReadOnlyBufferException extends UnsupportedOperationException {
  override name = 'ReadOnlyBufferException';
}

/** No charset has that name. */
export class UnsupportedCharsetException extends IllegalArgumentException {
  override name = 'UnsupportedCharsetException';
}

/** A text doesn't start with what its format describes. */
export class ParseException extends Exception {
  override name = 'ParseException';
  readonly #errorOffset: number;

  /** Takes the index in the text at which parsing failed. */
  constructor(message: string | null, errorOffset: number) {
    super(message);
    this.#errorOffset = errorOffset;
  }

  /** The index in the text at which parsing failed. */
  getErrorOffset(): number {
    return this.#errorOffset;
  }
}
