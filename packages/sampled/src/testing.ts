export * from '@sampled/testing';
