#!/usr/bin/env node
import './node.js';
import { main } from '@sampled/cli';

main(process.argv.slice(2));
