import '@sampled/codecs';
