import '@sampled/codecs';
import '@sampled/containers';
import '@sampled/wav';
