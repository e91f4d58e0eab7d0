import { devNull } from 'node:os';
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SAMPLED_TEST_SEED ?? 20_011), numRuns: 100 });

// No test may reach the user's own sound system or settings.
process.env.PULSE_SERVER = 'unix:/nonexistent/sampled';
process.env.JACK_DEFAULT_SERVER = 'sampled-test-none';
process.env.JACK_NO_START_SERVER = '1';
process.env.ALSA_CONFIG_PATH = devNull;
delete process.env.SAMPLED_OPTS;
