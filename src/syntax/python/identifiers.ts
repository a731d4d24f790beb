import { Refusal } from "../../files/refusal.js";
import { words } from "../words.js";

export const KEYWORDS = words(`
  False None True and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`);

const BUILTINS = words(`
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex delattr
  dict dir divmod enumerate eval exec filter float format frozenset getattr globals hasattr hash help hex id input int
  isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print property range
  repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip
  Ellipsis NotImplemented BaseException Exception ExceptionGroup GeneratorExit KeyboardInterrupt StopIteration
  SystemExit Warning DeprecationWarning UserWarning ArithmeticError AssertionError AttributeError ConnectionError
  EOFError FileExistsError FileNotFoundError IOError ImportError IndexError KeyError LookupError MemoryError
  ModuleNotFoundError NameError NotImplementedError OSError OverflowError PermissionError RecursionError RuntimeError
  SyntaxError TimeoutError TypeError UnicodeDecodeError UnicodeEncodeError UnicodeError ValueError ZeroDivisionError`);

const SELDOM_USED = words(`
  BaseExceptionGroup BlockingIOError BrokenPipeError BufferError BytesWarning ChildProcessError
  ConnectionAbortedError ConnectionRefusedError ConnectionResetError EncodingWarning EnvironmentError
  FloatingPointError FutureWarning ImportWarning IndentationError InterruptedError IsADirectoryError
  NotADirectoryError PendingDeprecationWarning ProcessLookupError PythonFinalizationError ReferenceError
  ResourceWarning RuntimeWarning StopAsyncIteration SyntaxWarning SystemError TabError UnboundLocalError
  UnicodeTranslateError UnicodeWarning copyright credits exit license quit WindowsError __annotations__
  __build_class__ __builtins__ __cached__ __class__ __debug__ __doc__ __file__ __import__ __loader__ __module__
  __name__ __package__ __path__ __qualname__ __spec__`);

/** Every name that code can read without defining or importing it. */
export const PREDEFINED: ReadonlySet<string> = new Set([...BUILTINS, ...SELDOM_USED]);

/** The modules of the standard library that apps commonly import. */
export const STANDARD_MODULES = words(`
  abc ast asyncio base64 bisect calendar codecs collections concurrent configparser contextlib copy csv dataclasses
  datetime decimal difflib email enum fnmatch fractions functools getpass glob gzip hashlib heapq hmac html http
  imaplib importlib inspect io ipaddress itertools json locale logging math mimetypes numbers operator os pathlib
  pickle platform pprint queue random re secrets shlex shutil signal smtplib socket sqlite3 ssl statistics string
  struct subprocess sys tarfile tempfile textwrap threading time traceback types typing unicodedata unittest urllib
  uuid warnings weakref xml zipfile zlib zoneinfo`);

export function isBuiltin(name: string): boolean {
  return BUILTINS.has(name) || /^__\w+__$/.test(name);
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && name === name.normalize("NFKC") && !KEYWORDS.has(name);
}

/** `argument` says where the caller gave the name. */
export function assertIdentifier(name: string, argument: string): void {
  if (isIdentifier(name)) return;
  const reason = KEYWORDS.has(name) ? "is a Python keyword" : "is not a Python name";
  throw new Refusal(`${argument}: ${JSON.stringify(name)} ${reason}. Use letters, digits and _, as in check_stock.`);
}
