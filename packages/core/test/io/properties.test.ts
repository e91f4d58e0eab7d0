import {
  getNumericSoundProperty,
  getSoundProperty,
  loadSoundProperties,
  NullPointerException,
  registerProvider,
  ResourceProvider,
  System,
} from '@sampled/core';
import { describe, expect, it } from 'vitest';

function valueIn(content, key = 'key') {
  loadSoundProperties(content);
  return getSoundProperty(key);
}

describe('the properties parser', () => {
  it.each([
    ['key=a', 'a'],
    ['  key : a', 'a'],
    ['key\ta b', 'a b'],
    ['key = = a', '= a'],
    ['key', ''],
    ['#key=a\n!key=b', null],
    ['# comment \\\nkey=a', 'a'],
    ['key=#Sink-B', '#Sink-B'],
    ['key=a\\\n    b\\\r\n\t#c', 'ab#c'],
    ['key=a\\\\\nother=b', 'a\\'],
    ['key=a\\', 'a'],
    ['key=a\\\n\nother=b', 'a'],
    ['k\\u0065y=\\u00e9\\t\\n\\q', 'é\t\nq'],
    ['key=a\rkey=b', 'b'],
    ['key=a \t ', 'a'],
    ['key=a\\  ', 'a '],
  ])('reads %j as %j', (text, value) => expect(valueIn(text)).toBe(value));

  it('takes separators that are escaped into the key', () => expect(valueIn('a\\ b\\=c=d', 'a b=c')).toBe('d'));

  const text = 'key=Écouteurs  \r\nother=x\r\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['text with a byte-order mark', `\ufeff${text}`],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
  ])('reads %s', (_, content) => expect(valueIn(content)).toBe('Écouteurs'));

  it('names the line of a bad escape, and keeps what was loaded', () => {
    loadSoundProperties('key=kept');
    expect(() => loadSoundProperties('a=b\nkey=C:\\users')).toThrow(/line 2.*\\users/);
    expect(getSoundProperty('key')).toBe('kept');
  });
});

describe('system properties', () => {
  it('come before the file, and give their previous value', () => {
    loadSoundProperties('key=file');
    expect(System.getProperty('key', 'fallback')).toBe('fallback');
    expect(System.setProperty('key', 'system')).toBeNull();
    expect(getSoundProperty('key')).toBe('system');
    expect(System.clearProperty('key')).toBe('system');
    expect(getSoundProperty('key')).toBe('file');
  });

  it("keep what the program loaded when a platform's file arrives later", () => {
    class Platform extends ResourceProvider {
      loadProperties() {
        loadSoundProperties('key=platform');
      }
    }
    loadSoundProperties('key=program');
    const remove = registerProvider(Platform);
    expect(getSoundProperty('key')).toBe('program');
    remove();
  });

  it('refuse null and the empty key', () => {
    expect(() => System.setProperty('key', null)).toThrow(NullPointerException);
    expect(() => System.getProperty('')).toThrow("key can't be empty");
  });

  it('name a number that is wrong', () => {
    loadSoundProperties('good=40\nbad=40ms\nempty=');
    expect([getNumericSoundProperty('good', 1), getNumericSoundProperty('empty', 1)]).toEqual([40, 1]);
    expect(() => getNumericSoundProperty('bad', 1)).toThrow('The property bad must be a number, but is "40ms"');
    expect(() => getNumericSoundProperty('good', 1, 0, 10)).toThrow('from 0 to 10');
  });
});
