#!/usr/bin/env node
// This folder is CommonJS because starting Node's ES module loader takes longer than booting the machine.

// Node 22 and later can keep compiled code between runs, apart for each version.
require('node:module').enableCompileCache?.();

require('../dist/cli.cjs').runCommand(process.argv.slice(2));
