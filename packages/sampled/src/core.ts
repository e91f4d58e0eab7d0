export * from '@sampled/core';
