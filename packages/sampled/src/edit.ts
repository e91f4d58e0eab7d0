export * from '@sampled/edit';
