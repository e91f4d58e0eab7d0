export * from '@sampled/java';
