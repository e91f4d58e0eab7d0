import { runInNewContext } from 'node:vm';
import * as core from '@sampled/core';
import { describe, expect, it, vi } from 'vitest';

const { Exception, IllegalStateException, IOException, RuntimeException, UnsupportedAudioFileException } = core;
const classes = Object.entries(core).filter(([, value]) => value === Exception || value.prototype instanceof Exception);

function traceOf(exception) {
  const lines = [];
  exception.printStackTrace({ println: (line) => lines.push(line) });
  return lines;
}

describe.each(classes)('%s', (name, Type) => {
  const cause = new IOException('disk');

  it('has its package in a stack trace, and its plain name as a string', () => {
    expect(traceOf(new Type('why'))[0]).toMatch(new RegExp(`^javax?\\.[a-z.]+\\.${name}: why$`));
    expect([new Type().name, `${new Type()}`, `${new Type('why')}`]).toEqual([name, name, `${name}: why`]);
  });

  it('wraps a cause', () => {
    expect([new Type(cause).getMessage(), new Type(cause).getCause()]).toEqual(['java.io.IOException: disk', cause]);
    for (const second of [cause, { cause }]) expect(new Type('why', second).getCause()).toBe(cause);
    expect([new Type(null, cause).getMessage(), new Type('why', null).getCause()]).toEqual([null, null]);
  });
});

describe('an exception', () => {
  it('takes an error of another realm, or a thrown string, as its cause', () => {
    const foreign = runInNewContext('Object.assign(new Error("gone"), { code: "ENOENT" })');
    const wrapped = new IOException('why', foreign);
    expect([wrapped.getCause(), wrapped.code, new IOException(foreign).code]).toEqual([foreign, undefined, undefined]);
    expect(new RuntimeException('why', 'text').getCause()).toBe('text');
    expect(new UnsupportedAudioFileException('why', { code: 'limit' }).code).toBe('limit');
  });

  it("prints as its user's subclass, with an overridden message", () => {
    class DeviceLost extends IOException {
      getMessage() {
        return `${super.getMessage()}!`;
      }
    }
    class Minified extends IOException {
      name = 'com.example.Named';
    }
    expect([`${new DeviceLost('x')}`, `${new Minified('x')}`]).toEqual(['DeviceLost: x!', 'com.example.Named: x']);
  });

  it('prints as an IOException where a Sync twin gives up', () => {
    const input = new core.PipedInputStream(new core.PipedOutputStream());
    expect(() => input.readSync()).toThrow(expect.toSatisfy((error) => `${error}`.startsWith('IOException: ')));
  });

  it('takes one cause only', () => {
    const exception = new IOException();
    expect(() => exception.initCause(exception)).toThrow('Self-causation');
    expect(exception.initCause('first').getCause()).toBe('first');
    expect(() => exception.initCause('second')).toThrow(IllegalStateException);
    expect(() => new IOException('why', null).initCause('second')).toThrow(IllegalStateException);
  });

  it('knows the calls that led to it', () => {
    class Player {
      run() {
        return new IOException('a\n    at forged (file.js:1:1)');
      }
    }
    const [top] = new Player().run().getStackTrace();
    expect([top.getClassName(), top.getMethodName()]).toEqual(['Player', 'run']);
    expect(String(top)).toMatch(/^Player\.run\(.*exceptions\.test\.ts:\d+\)$/);
    const refill = (exception) => exception.fillInStackTrace();
    expect(refill(new Player().run()).getStackTrace()[0].getMethodName()).toBe('refill');
  });

  it("prints its stack, what it suppressed and its causes in Java's layout", () => {
    const withStack = (exception, ...frames) => (exception.setStackTrace(frames), exception);
    const inner = withStack(new IOException('disk'), 'read', 'main');
    const outer = withStack(new RuntimeException(inner), 'play', 'main');
    outer.addSuppressed(withStack(new IOException('close'), 'close'));
    inner.initCause(outer);
    expect(traceOf(outer)).toEqual([
      'java.lang.RuntimeException: java.io.IOException: disk',
      '\tat play',
      '\tat main',
      '\tSuppressed: java.io.IOException: close',
      '\t\tat close',
      'Caused by: java.io.IOException: disk',
      '\tat read',
      '\t... 1 more',
      'Caused by: [CIRCULAR REFERENCE: java.lang.RuntimeException: java.io.IOException: disk]',
    ]);
  });

  it('prints to the console by default, with a cause that is a plain error', () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    new IOException('why', new RangeError('plain')).printStackTrace();
    expect(printed.mock.calls[0][0]).toMatch(/^java.io.IOException: why\n\tat .*Caused by: RangeError: plain\n\t/s);
    printed.mockRestore();
  });
});
