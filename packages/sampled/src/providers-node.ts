export * from '@sampled/providers-node';
