export { type Collector, Collectors } from './collectors.js';
export { DoubleStream, IntStream, LongStream } from './number-streams.js';
export { PrimitiveIterator } from './primitive-iterator.js';
export { Stream } from './stream.js';
export { DoubleSummaryStatistics, IntSummaryStatistics, LongSummaryStatistics } from './summary-statistics.js';
