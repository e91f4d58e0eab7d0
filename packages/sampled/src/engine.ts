export * from '@sampled/core/engine';
