import '@sampled/codecs/mp3';
