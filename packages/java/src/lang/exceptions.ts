import {
  Exception,
  IllegalArgumentException,
  IllegalStateException,
  IndexOutOfBoundsException,
  IOException,
  RuntimeException,
  UnsupportedOperationException,
} from '@sampled/core';

/** A thread was interrupted while it waited. */
export class InterruptedException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.lang.InterruptedException';
  override name = 'InterruptedException';
}

/** An object can't be cloned. */
export class CloneNotSupportedException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.lang.CloneNotSupportedException';
  override name = 'CloneNotSupportedException';
}

/** A whole number was divided by zero, or an exact calculation overflowed. */
export class ArithmeticException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.ArithmeticException';
  override name = 'ArithmeticException';
}

/** A value is not of the class that the call needs. */
export class ClassCastException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.ClassCastException';
  override name = 'ClassCastException';
}

/** The requested length of an array is negative. */
export class NegativeArraySizeException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.NegativeArraySizeException';
  override name = 'NegativeArraySizeException';
}

/** A thread waited on, notified or released a lock that it doesn't hold. */
export class IllegalMonitorStateException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.IllegalMonitorStateException';
  override name = 'IllegalMonitorStateException';
}

/** The call is not possible in the thread's present state. */
export class IllegalThreadStateException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.IllegalThreadStateException';
  override name = 'IllegalThreadStateException';
}

/** A text is not a number of the type that was asked for. */
export class NumberFormatException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.NumberFormatException';
  override name = 'NumberFormatException';
}

/** An index points outside its string. */
export class StringIndexOutOfBoundsException extends IndexOutOfBoundsException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.StringIndexOutOfBoundsException';
  override name = 'StringIndexOutOfBoundsException';
}

/** The program asked for an element, but there is none. */
export class NoSuchElementException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.util.NoSuchElementException';
  override name = 'NoSuchElementException';
}

/** The next token is not of the type that was asked for. */
export class InputMismatchException extends NoSuchElementException {
  /** @internal */
  static override readonly javaName: string = 'java.util.InputMismatchException';
  override name = 'InputMismatchException';
}

/** The program asked for the top of an empty stack. */
export class EmptyStackException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.util.EmptyStackException';
  override name = 'EmptyStackException';
}

/** A collection changed while it was iterated, other than through the iterator. */
export class ConcurrentModificationException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.util.ConcurrentModificationException';
  override name = 'ConcurrentModificationException';
}

/** A format string is wrong, or doesn't fit its arguments. */
export class IllegalFormatException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.util.IllegalFormatException';
  override name = 'IllegalFormatException';
}

/** An argument is of a type that its format specifier doesn't take. */
export class IllegalFormatConversionException extends IllegalFormatException {
  /** @internal */
  static override readonly javaName: string = 'java.util.IllegalFormatConversionException';
  override name = 'IllegalFormatConversionException';
}

/** A format specifier has no argument. */
export class MissingFormatArgumentException extends IllegalFormatException {
  /** @internal */
  static override readonly javaName: string = 'java.util.MissingFormatArgumentException';
  override name = 'MissingFormatArgumentException';
}

/** A format specifier ends in a letter that is not a known conversion. */
export class UnknownFormatConversionException extends IllegalFormatException {
  /** @internal */
  static override readonly javaName: string = 'java.util.UnknownFormatConversionException';
  override name = 'UnknownFormatConversionException';
}

/** A regular expression is invalid, or uses a feature that JavaScript's regular expressions lack. */
export class PatternSyntaxException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.util.regex.PatternSyntaxException';
  override name = 'PatternSyntaxException';
}

/** A buffer doesn't have enough room for a `put`. */
export class BufferOverflowException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.BufferOverflowException';
  override name = 'BufferOverflowException';
}

/** A buffer doesn't have enough elements left for a `get`. */
export class BufferUnderflowException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.BufferUnderflowException';
  override name = 'BufferUnderflowException';
}

/** A buffer was reset without a mark. */
export class InvalidMarkException extends IllegalStateException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.InvalidMarkException';
  override name = 'InvalidMarkException';
}

/** The program tried to change a read-only buffer. */
export class ReadOnlyBufferException extends UnsupportedOperationException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.ReadOnlyBufferException';
  override name = 'ReadOnlyBufferException';
}

/** No charset has that name. */
export class UnsupportedCharsetException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.charset.UnsupportedCharsetException';
  override name = 'UnsupportedCharsetException';
}

/** A text doesn't start with a value in the expected format. */
export class ParseException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.text.ParseException';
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

/** No charset has the name that was given as a string. */
export class UnsupportedEncodingException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.UnsupportedEncodingException';
  override name = 'UnsupportedEncodingException';
}

/** Text can't be encoded or decoded. */
export class CharacterCodingException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.charset.CharacterCodingException';
  override name = 'CharacterCodingException';
}

/** The bytes are not valid text in the charset that is used to read them. */
export class MalformedInputException extends CharacterCodingException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.charset.MalformedInputException';
  override name = 'MalformedInputException';
}

/** No digest algorithm has that name, or the platform offers no digests. */
export class NoSuchAlgorithmException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.security.NoSuchAlgorithmException';
  override name = 'NoSuchAlgorithmException';
}
