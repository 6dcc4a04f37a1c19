import type * as HandleDrop from './handle-drop.js';
import { importSerially } from './import-serially.js';

const { handleDrop } = await importSerially<typeof HandleDrop>('./handle-drop.js');

export default handleDrop;
