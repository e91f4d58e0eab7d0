import '@sampled/codecs/flac';
