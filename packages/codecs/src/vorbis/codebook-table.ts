// A codebook's lookup table is indexed by the next bits of the packet. A slot holds an entry and its codeword's length.

export const TABLE_BITS = 10;
export const TABLE_MASK = (1 << TABLE_BITS) - 1;
export const LENGTH_BITS = 6;
export const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
