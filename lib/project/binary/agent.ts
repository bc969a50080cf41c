// Asks the guest agent. It runs on this machine, and is asked nothing but what it can do.
import { inputError } from '../../base/diagnostic.js';
import { isArray, isObject, stringifyJson, type JsonObject } from '../../base/json/value.js';
import { AGENT_CONFIGURATION, AGENT_INFO, agentArguments } from '../../qemu/programs.js';
import { hangError, messagesIn, type Request } from './monitor.js';
import { runIn, withScratch, type Program } from './run.js';

const INFO: Request = { execute: AGENT_INFO.command };

/** The request and its reply. */
export function askAgent(program: Program): [Request, JsonObject] {
  const { output, isLate, ending } = withScratch((folder) => {
    const socket = `${folder}/socket`;
    const environment = { [AGENT_CONFIGURATION]: `${folder}/none` };
    const input = `${stringifyJson(INFO)}\n`;
    return runIn(folder, program, agentArguments(socket, folder), { input, socket, environment });
  });
  const reply = messagesIn(output).find(
    ({ return: info }) => isObject(info) && isArray(info[AGENT_INFO.list]),
  );
  if (reply) return [INFO, reply];
  if (isLate) throw hangError(program, `answer to ${INFO.execute}`);
  const message = `'${program.path}' is no guest agent of QEMU's, or cannot start: it did not answer ${INFO.execute}, and ${ending}`;
  throw inputError('capture', message);
}
