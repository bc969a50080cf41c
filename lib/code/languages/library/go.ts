import * as make from '../../make.js';
import * as does from './idioms.js';

/** It gives an error beside its value. */
function mayFail(idiom: does.Idiom): does.Idiom {
  return (values, call) => {
    const value = idiom(values, call);
    return value && make.list(call, [value, make.unknown(call)]);
  };
}

const appends: does.Idiom = ([first, ...values], call) =>
  first && make.list(call, [make.spread(first), ...values]);

/** `flag.StringVar(&target, name, fallback, help)`, where pflag may have a short name too. */
const setsFlag: does.Idiom = ([target, ...values], call) => {
  const fallback = values.at(-2);
  return (
    fallback && make.assign(call, target!, make.operation(call, 'or', make.unknown(call), fallback), false)
  );
};

export const goCall = does.library(
  {
    append: appends,
    'string int int32 int64 uint uint32 uint64 strconv.Itoa strconv.FormatBool strings.TrimSpace slices.Clone':
      does.same,
    'json.RawMessage strings.NewReader bytes.NewReader bytes.NewBufferString filepath.Clean': does.same,
    'exec.LookPath filepath.Abs': mayFail(does.same),
    'slices.Concat': does.chained,
    'fmt.Sprintf': does.formats('percent'),
    'fmt.Sprint': does.joined,
    'fmt.Fprintf': does.writes(does.formats('percent')),
    'fmt.Fprint io.WriteString': does.writes(does.joined),
    'fmt.Fprintln': does.writes((values, call) => make.concat(call, [...values, make.madeUp(call, '\n')])),
    'filepath.Join path.Join': does.path,
    'strings.Join': does.operates('join', 0, 1),
    'strings.Split strings.SplitN strings.Fields': does.splits,
    'strings.Replace strings.ReplaceAll': does.replaces,
    'strings.Contains strings.HasPrefix strings.HasSuffix bytes.Contains slices.Contains': does.contains,
    'strings.EqualFold': does.operates('==', 0, 1),
    'strings.Index strings.TrimPrefix strings.TrimSuffix strings.Cut regexp.MustCompile regexp.Compile regexp.MatchString':
      does.comparison,
    'json.Marshal json.MarshalIndent': mayFail(does.operates('to-json', 0)),
    'flag.String pflag.String': does.setting(1),
    'fmt.Print fmt.Printf fmt.Println errors.New errors.Wrap errors.Wrapf println': does.message,
    'panic os.Exit log.Fatal log.Fatalf log.Fatalln': does.fails,
  },
  {
    'WriteString WriteByte WriteRune': does.adds,
    'String Bytes': does.taking(1, does.same),
    'StringVar StringVarP BoolVar BoolVarP IntVar IntVarP': does.skipping(1, setsFlag),
  },
);
