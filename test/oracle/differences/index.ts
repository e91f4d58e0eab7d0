import { conversion } from './conversion.js';
import { files } from './files.js';
import { language } from './language.js';
import { lines } from './lines.js';
import { properties } from './properties.js';
import { streams } from './streams.js';

/** By the headings of docs/differences.md. */
export const AREAS = {
  'The language': language,
  Streams: streams,
  Conversion: conversion,
  Files: files,
  Lines: lines,
  'Properties files': properties,
};

export const DIFFERENCES = Object.values(AREAS).flat();
