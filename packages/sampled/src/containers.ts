import '@sampled/formats';
