export * from '@sampled/providers-web';
