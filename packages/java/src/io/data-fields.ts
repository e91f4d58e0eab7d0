/** A value of fixed size that a data stream reads. */
export interface DataField<T> {
  /** The method that reads it, for messages. */
  readonly call: string;
  readonly byteCount: number;
  decode(view: DataView): T;
}

export const BOOLEAN: DataField<boolean> = {
  call: 'readBoolean',
  byteCount: 1,
  decode: (view) => view.getUint8(0) !== 0,
};
export const BYTE: DataField<number> = { call: 'readByte', byteCount: 1, decode: (view) => view.getInt8(0) };
export const UNSIGNED_BYTE: DataField<number> = {
  call: 'readUnsignedByte',
  byteCount: 1,
  decode: (view) => view.getUint8(0),
};
export const SHORT: DataField<number> = { call: 'readShort', byteCount: 2, decode: (view) => view.getInt16(0) };
export const UNSIGNED_SHORT: DataField<number> = {
  call: 'readUnsignedShort',
  byteCount: 2,
  decode: (view) => view.getUint16(0),
};
export const CHAR: DataField<string> = {
  call: 'readChar',
  byteCount: 2,
  decode: (view) => String.fromCharCode(view.getUint16(0)),
};
export const INT: DataField<number> = { call: 'readInt', byteCount: 4, decode: (view) => view.getInt32(0) };
export const LONG: DataField<number> = {
  call: 'readLong',
  byteCount: 8,
  decode: (view) => Number(view.getBigInt64(0)),
};
export const LONG_BIG: DataField<bigint> = { call: 'readLongBig', byteCount: 8, decode: (view) => view.getBigInt64(0) };
export const FLOAT: DataField<number> = { call: 'readFloat', byteCount: 4, decode: (view) => view.getFloat32(0) };
export const DOUBLE: DataField<number> = { call: 'readDouble', byteCount: 8, decode: (view) => view.getFloat64(0) };
