import { compileSparingly } from '../../apps/cli/src/compiler.js';

compileSparingly();
