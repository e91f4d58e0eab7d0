import { container, Resources, runAsync } from '@sampled/core';

/** Writes as audio is written: a failure leaves an old file as it was, and no new one. */
export async function writeText(path: string, text: string): Promise<void> {
  const file = await runAsync(container.resolve(Resources).openOutput(path));
  try {
    await file.stream.write(Buffer.from(text));
    await runAsync(file.commit());
  } catch (error) {
    file.abort();
    throw error;
  }
}
