const URIS = [
  "https://user:pw@example.com:8080/a/b%20c?q=1&r=/?#top",
  "ldap://[2001:db8::7]/c=GB",
  "urn:isbn:0451450523",
];
const URI_PIECES = [...':/?#[]@%. a1"\\|é', "//"];

const AUTHORITY = [
  [false, "http://example.com:port/", /^([^/?#]*:)?\/\/[^/?#]*(@[^/?#]*@|:[^/?#@]*[^\d/?#@])/],
  [false, "http:/[::1]/", /^([^/?#]*:)?\/(?!\/).*\[/],
  [false, "http://[::01.2.3.4]/", /\[.*[:.]0\d.*\]/],
];
/** typia looks only for a scheme, and for characters that no IRI has. */
const IRI_STRUCTURE = [
  [false, "http://example.com/%zz", /%/],
  [false, "http://example.com/a#b#c", /#.*#|[[\]]/],
  [false, "a,b:c", /^[^:]*,/],
  AUTHORITY[0],
];
const NO_SUCH_DAY = /-(02-(29|30|31)|(04|06|09|11)-31)/;
const TIME = [
  [true, "23:59:60Z", /:60/],
  [true, "10:20:30.1234567890Z", /\.\d{10}/],
];
const LONG_MAILBOX = [false, `${"a".repeat(65)}@example.com`, /.{65}/];

/** Real values, the pieces that spoil them, and each difference: our verdict, an example, and the texts that it excuses. */
export const FORMATS = {
  byte: { real: ["", "Zg==", "Zm9v+/+/"], pieces: "=A-_ \n", differences: [[false, "no base64!\n", /\n/]] },
  password: { real: ["", "correct horse"], pieces: "a \n" },
  regex: { real: ["^[a-z]+(?:-\\d{1,3})*$"], pieces: "()[]{}\\*?Z" },
  uuid: {
    real: ["f81d4fae-7dec-11d0-a765-00a0c91e6bf6"],
    pieces: "-0Fg{ \n",
    differences: [[false, "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6", /^urn:/]],
  },
  email: {
    real: ["someone@example.com", "o'x+{1}@mail.a-b.io"],
    pieces: '@.-_+ "\\[]é\na1',
    differences: [[true, '"two words"@example.com', /^".*"@/], [true, "a@[192.0.2.1]", /@\[/], LONG_MAILBOX],
  },
  hostname: { real: ["localhost", "xn--4gbwdl.example.", `${"a".repeat(63)}.com`], pieces: ".-_a1é \n" },
  "idn-email": {
    real: ["someone@example.com", "用户@例子.广告", "jürgen.m@münchen.example"],
    pieces: '@.-_ "é\na1☃',
    differences: [
      [true, "a@example.x", /\..$/],
      [true, "a@[192.0.2.1]", /@\[/],
      [true, '""@example.com', /^""@/],
      [false, "a@-ex_ample.com", /@(.*[_☃]|(.*\.)?-|.*-(\.|$))/],
      [false, '"a"b"@example.com', /^".*".*"@/],
      LONG_MAILBOX,
    ],
  },
  "idn-hostname": {
    real: ["example.com", "münchen.example", "실례.테스트"],
    pieces: ".-_a1é \n☃",
    differences: [
      [true, "localhost", /^[^.]*\.?$/],
      [true, "example.com.", /\.$/],
      [true, "xn--4gbwdl.example", /--/],
      [true, "example.x1", /\.(.|[^.]*[\d-][^.]*)$/],
      [false, "☃.example", /☃/],
      [false, `${"a".repeat(64)}.com`, /.{64}/],
    ],
  },
  iri: {
    real: [...URIS, "https://例子.example/straße?q=é#ü"],
    pieces: [...URI_PIECES, ","],
    differences: IRI_STRUCTURE,
  },
  "iri-reference": {
    real: [...URIS, "https://例子.example/straße"],
    pieces: URI_PIECES,
    differences: [...IRI_STRUCTURE, [true, "../straße", /^(?![a-z][a-z\d+.-]*:)/i]],
  },
  ipv4: { real: ["192.0.2.1", "255.255.255.255"], pieces: "0123569. x\n" },
  ipv6: {
    real: ["::", "2001:db8::8a2e:370:7334", "1:2:3:4:5:6:7:8", "::ffff:192.0.2.1"],
    pieces: [...":.01Fg% ", "::"],
  },
  uri: { real: URIS, pieces: URI_PIECES, differences: [...AUTHORITY, [true, "magnet:?xt=1", /^[^:]+:([?#]|$)/]] },
  "uri-reference": {
    real: [...URIS, "", "../a/b;c?d#e", "//example.com/a"],
    pieces: URI_PIECES,
    differences: [...AUTHORITY, [false, 'a"b', /"/], [false, "1a:b", /^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i]],
  },
  "uri-template": {
    real: ["https://example.com/{user}/é{?q,page:3}{/path*}", "a%20b{+x%20}"],
    pieces: "{}.,:*%+ a01'",
    differences: [[true, "{user.name}", /\{[^}]*\w\.[\w%]/]],
  },
  url: {
    real: ["https://example.com/a?ids[]=1#b", "ftp://me:pw@files.example.org:2121/", "http://münchen.example/straße"],
    pieces: URI_PIECES,
    differences: [
      [true, "postgres://db.example.com/shop", /^(?!(https?|ftp):)[a-z][a-z\d.]*:\/\/[^/]/],
      [true, "https://example.com?q=1", /^\w+:\/\/[^/]+[?#]/],
      [true, "http://localhost:3000", /^\w+:\/\/(?!([^/@]+@)?([a-zé\dü]+\.)+[a-zéü]{2,}(:\d{2,5})?(\/|$))[^/]/],
      [true, "http://192.168.0.1/", /\d\.\d/],
      [false, "http://a\\b@example.com", /^\w+:\/\/.*[/?#[\]@%"\\|].*@/],
    ],
  },
  "date-time": {
    real: ["1985-04-12T23:20:50.52Z", "2024-02-29 12:00:27+00:20"],
    pieces: "0123569:.+-TZ \t",
    differences: [
      [false, "2023-02-29T10:00:00Z", NO_SUCH_DAY],
      [false, "2024-01-31\t10:20:30Z", /\t/],
      ...TIME.map(([ours, time, when]) => [ours, `2016-12-31T${time}`, when]),
    ],
  },
  date: {
    real: ["2024-02-29", "1900-12-31"],
    pieces: "0123459-/T ৪",
    differences: [[false, "2024-02-30", NO_SUCH_DAY]],
  },
  time: { real: ["10:20:30Z", "08:30:06.283185+23:59"], pieces: "0123569:.,+-Z ", differences: TIME },
  duration: { real: ["P1Y2M3DT4H5M6S", "PT36H", "P2W"], pieces: "PTYMWDHS1.-" },
  "json-pointer": { real: ["", "/a~1b/0/m~0n"], pieces: "/~012# \n" },
  "relative-json-pointer": { real: ["0", "1#", "12/a~1b/0"], pieces: "/~012# -" },
};
