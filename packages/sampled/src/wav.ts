import '@sampled/wav';
