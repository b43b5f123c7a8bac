import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver/node';

type Stage = 'new' | 'running' | 'shut down';

function refusalOf(method: string, stage: Stage): ResponseMessage['error'] {
  if (stage === 'shut down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (stage === 'new' && method !== 'initialize') {
    return { code: ErrorCodes.ServerNotInitialized, message: 'The server has not been initialized.' };
  }
  if (stage === 'running' && method === 'initialize') {
    return { code: ErrorCodes.InvalidRequest, message: 'The server has been initialized already.' };
  }
  return undefined;
}

/** LSP 3.17, "Lifecycle Messages": before `initialize` and after `shutdown`, a request is an error and a notification is dropped. */
export function lifecycleGuard(writer: MessageWriter): MessageStrategy {
  let stage: Stage = 'new';
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && stage !== 'running' && message.method !== 'exit') return;
      if (!Message.isRequest(message)) return next(message);
      const error = refusalOf(message.method, stage);
      if (error) {
        const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error };
        return writer.write(response);
      }
      stage = message.method === 'shutdown' ? 'shut down' : 'running';
      return next(message);
    },
  };
}
