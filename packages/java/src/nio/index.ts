export { JavaBuffer } from './buffer.js';
export { ByteBuffer } from './byte-buffer.js';
export { ByteOrder } from './byte-order.js';
export { Charset, StandardCharsets } from './charset.js';
export { CharBuffer, DoubleBuffer, FloatBuffer, IntBuffer, LongBuffer, ShortBuffer } from './number-buffers.js';
