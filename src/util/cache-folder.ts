import os from 'node:os';
import path from 'node:path';

export function cacheFolder(env = process.env, platform = process.platform): string {
  if (env.ALTSCHEMA_CACHE_DIR) return path.resolve(env.ALTSCHEMA_CACHE_DIR);
  if (platform === 'win32') {
    return path.join(env.LOCALAPPDATA || path.join(os.homedir(), 'AppData', 'Local'), 'altschema', 'Cache');
  }
  if (env.XDG_CACHE_HOME && path.isAbsolute(env.XDG_CACHE_HOME)) return path.join(env.XDG_CACHE_HOME, 'altschema');
  return path.join(os.homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache', 'altschema');
}
