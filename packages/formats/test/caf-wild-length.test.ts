import { AudioSystem, toPcm } from 'sampled';
import { expect, it } from 'vitest';

/** From the fuzzer: FLAC at 8 kHz, in a file that states 2^-15 Hz and gives each packet's frames in its table. */
const TINY_RATE = `
  Y2FmZgABAABkZXNjAAAAAAAAACA/AAAAAAAAAGZsYWMAAAAAAAAAAAAAAAAAAAABAAAAAGNoYW4AAAAAAAAADABkAAEAAAAAAAAAAGRhdGEAAAAA
  AAAB7gAAAAD/+BQIACtOAAAFawoyDcUPtg/NDgUKlOWZS7vYcx9OMRKOfSHMfs0ESrVshMNRsZTFi9arKZEIRCRKsf8XSIIgSClvDIDIZQSBCEIl
  uM86QiEEIUET5f3zkcakIhE2WHQ8cjiYjEQnI9qrV1QgoEIQkrPHGohEBYBYLRw23xCQQRBJT2avFf/4FAgBLE76HfVs8fzwM/BJ8jv1zfqU5Zln
  u3Zy11EZDm5+ocy+zYBEEwnMfO/f2Ew0CIIpniq/dHMjGMxokWlVVsyGQRDZL+fD4qQmEIQiJPXfvbGQhiExFyqpYVnGhjMZkyw+FpSObEIZjUz3
  u/fXEQQhCJpXpa8qMw0DQS5YVVW3MhjMCND/+BQIAiVOCvMOQQ/fD50NggnOBPL/gOWZort8a9du2MvO6KFYPwuAPkwUIRBYRhA0znJBICYFBDCD
  m3MJgiQQULWcf6REEgoVN4xAxMkEgiIlbjc0kEQgiLENN5kYRgKEEhKjgxBowRgSEISEYh8ZplEEgiIq8400hCIEwExccf68/P/4ZAgDP2FO8Yfw
  E/CB8sX2mfuJAQEGWuYwi4Zqqyc9CPA+yoGGftAAhprkVXS50yVX/pAgcPCBQljC7JU+ZLu7go4eMChgprSLJU2dKkd3SeKCAkYKADqjcGFrdAAA
  AAAAAAAgAAAAAAAAAAUAAAAAAAAAAAAAAAAAAAAAgQaBCIEDWQA=`;

it('states no length for a CAF file whose packet table comes to more than it can hold', async () => {
  const stream = await AudioSystem.getAudioInputStream(Buffer.from(TINY_RATE, 'base64'));
  expect(toPcm(stream).getFrameLength()).toBe(-1);
});
