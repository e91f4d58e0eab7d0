import '@sampled/codecs/ogg';
