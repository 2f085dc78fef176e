// Everything that the page says, as [English, Korean].

const WORDS = {
  workbench: ["workbench", "작업대"],
  language: ["Language", "언어"],
  savedIn: ["Saves to", "저장 위치"],
  otherLocale: ["한국어", "English"],
  unreachable: ["The workbench has stopped; look at its terminal.", "작업대가 멈췄습니다. 터미널을 확인하세요."],

  tables: ["Tables", "표"],
  rules: ["Rules", "규칙"],
  slips: ["Confusion tables", "혼동 표"],
  notes: ["Notes", "설명"],
  keyboards: ["Keyboards", "자판"],
  others: ["Other tables", "그 밖의 표"],
  generated: ["Generated", "자동 생성"],
  unused: ["Not yet written", "아직 없는 표"],
  noRows: ["No rows yet.", "아직 행이 없습니다."],
  noRules: ["No rules yet. Type a sentence under Try and make one from a word, or choose Add row.", "아직 규칙이 없습니다. ‘시험’에 문장을 입력하고 낱말에서 규칙을 만들거나, ‘행 추가’를 누르세요."],
  rowCount: ["Rows: {0}", "{0}행"],
  unsaved: ["unsaved edits", "저장하지 않음"],
  own: ["in your folder", "내 폴더의 표"],
  ofPack: ["the pack's", "언어 팩의 표"],
  laidOver: ["the pack's, with your changes", "언어 팩의 표에 내 변경을 덧씌움"],
  save: ["Save", "저장"],
  revert: ["Reload", "다시 읽기"],
  discard: ["Discard the unsaved edits of this table?", "이 표에서 저장하지 않은 내용을 버릴까요?"],
  changedMeanwhile: [
    "Not saved: the file has changed since it was opened. Export your edits to keep them, then reload.",
    "저장하지 않았습니다. 표를 연 뒤에 파일이 바뀌었습니다. 고친 내용을 내보낸 다음 다시 읽으세요.",
  ],
  export: ["Export…", "내보내기…"],
  filter: ["Find rows", "행 찾기"],
  addRow: ["Add row", "행 추가"],
  deleteRow: ["Delete row", "행 삭제"],
  undo: ["Undo", "되돌리기"],
  redo: ["Redo", "다시 하기"],
  allColumns: ["All columns", "모든 열"],
  row: ["row {0}", "{0}행"],
  checking: ["Checking…", "검사 중…"],
  noFaults: ["No faults", "문제 없음"],
  faults: ["Faults: {0}", "문제 {0}개"],
  runExamples: ["Run all examples", "예시 모두 검사"],
  examplesPass: ["No faults, and every example passes", "문제가 없고 예시도 모두 통과했습니다"],
  keys: [
    "Arrows move · F2 edits · Esc restores, then leaves the grid · Ctrl+Enter adds a row · Alt+Delete deletes",
    "화살표·Tab 이동 · F2 편집 · Esc 칸 복원, 한 번 더 누르면 표에서 나감 · Ctrl+Enter 행 추가 · Alt+Delete 행 삭제",
  ],

  try: ["Try", "시험"],
  typeHere: ["Type a word or a sentence", "낱말이나 문장을 입력하세요"],
  tryHint: [
    "See why each word is flagged or not, and make a rule from it. The answer follows every edit, saved or not.",
    "낱말마다 왜 틀렸다고 하는지, 왜 넘어가는지 보고 그 자리에서 규칙을 만들 수 있습니다. 표를 고치면 저장하기 전에도 바로 바뀝니다.",
  ],
  noWords: ["There is no word of this language here.", "이 언어의 낱말이 없습니다."],
  chooseWord: ["Choose a word, or select several in the box above.", "낱말을 누르거나, 위 입력란에서 여러 낱말을 선택하세요."],
  flagged: ["Flagged", "틀렸다고 표시함"],
  passed: ["Not flagged", "표시하지 않음"],
  reason: ["reason", "이유"],
  reasonHint: ["What the writer should learn", "글쓴이에게 알려 줄 내용"],
  levelError: ["error: always wrong", "오류: 늘 틀린 말"],
  levelStyle: ["style: advice", "권고: 권하는 말"],
  levelWeigh: ["weigh: the sentence decides", "문맥: 문장을 보고 판단"],
  makeRule: ["Make a rule", "규칙 만들기"],
  candidates: ["Candidates", "후보"],
  noCandidates: ["No candidates.", "후보가 없습니다."],
  known: ["In the dictionary", "사전에 있는 말"],
  unknown: ["Not in the dictionary", "사전에 없는 말"],
  was: ["was {0}", "이전 {0}"],
  new: ["new", "새 후보"],
  typed: ["typed", "입력"],
  intended: ["intended", "의도"],
  noRule: ["no rule", "규칙 없음"],
  score: ["Score {0}", "점수 {0}"],

  corpus: ["Corpus", "말뭉치"],
  chooseCorpus: ["Choose a file…", "파일 고르기…"],
  pasteHere: ["Or paste text here", "또는 여기에 글을 붙여 넣으세요"],
  pasted: ["The pasted text", "붙여 넣은 글"],
  corpusHint: ["Choose a text or a document, to see what a rule flags in real prose.", "글이나 문서를 고르면 규칙이 실제 글에서 무엇을 표시하는지 볼 수 있습니다."],
  chooseRule: ["Choose a row of a rules table.", "규칙 표에서 행을 고르세요."],
  notInForce: ["This row is off, unfinished, or replaced by another.", "꺼졌거나, 덜 적었거나, 다른 행으로 대체된 행입니다."],
  matches: ["Matches: {0} · lines: {1}", "{1}줄에서 {0}곳"],
  matchesSoFar: ["Matches: {0} in the first {1} lines", "앞의 {1}줄에서 {0}곳"],
  readAll: ["Read on", "끝까지 읽기"],
  tooLarge: ["The file is larger than 32 MB; start the workbench with --corpus FILE.", "32MB가 넘는 파일입니다. 작업대를 ‘--corpus 파일’로 시작하세요."],

  confusions: ["Confusions", "혼동"],
  evidence: ["Evidence", "근거"],
  fromTables: ["Costs in the tables", "표의 비용"],
  fromPairs: ["Slips in the pairs", "오류 쌍의 실수"],
  cause: ["Cause", "원인"],
  allCauses: ["All causes", "모든 원인"],
  rare: ["rare", "드묾"],
  likely: ["likely", "잦음"],
  keyboard: ["Keyboard", "자판"],
  keyboardHint: ["How often each key goes wrong. Choose one to see what is typed for it.", "글쇠마다 얼마나 자주 틀리는지 보여 줍니다. 글쇠를 고르면 그 대신 입력되는 글자가 보입니다."],
  keyHint: ["What is typed when {0} is meant.", "{0} 대신 입력되는 글자입니다."],
  noKeyboard: ["This language has no keyboard table.", "이 언어에는 자판 표가 없습니다."],
  matrix: ["Matrix", "혼동 행렬"],
  matrixHint: ["Rows are typed, columns intended; ∅ is nothing. A round cell holds only under a condition.", "행은 입력한 글자, 열은 의도한 글자이고 ∅는 없음입니다. 둥근 칸은 조건이 맞을 때만 적용됩니다."],
  cost: ["cost {0}", "비용 {0}"],
  seen: ["seen {0}×", "{0}회"],

  pairs: ["Pairs", "오류 쌍"],
  loadPairs: ["Load pairs…", "오류 쌍 불러오기…"],
  pairsHint: [
    "Load a TSV, CSV or .xlsx file with the columns wrong and right, to see what your edits win and lose.",
    "wrong(틀린 말)과 right(바른 말) 열이 있는 TSV, CSV, .xlsx 파일을 불러오면 편집으로 얻고 잃는 낱말을 볼 수 있습니다.",
  ],
  loaded: ["{0}: {1} pairs", "{0}: {1}쌍"],
  compare: ["Compare", "비교"],
  learn: ["Propose rules", "규칙 제안받기"],
  stale: ["The tables have changed since; compare again.", "그 뒤에 표가 바뀌었습니다. 다시 비교하세요."],
  asSaved: ["As saved", "저장된 표"],
  withEdits: ["With your edits", "편집한 표"],
  first: ["Right word first", "첫 후보가 정답"],
  topFive: ["Among the first five", "다섯 후보 안에 정답"],
  won: ["Won", "얻은 낱말"],
  lost: ["Lost", "잃은 낱말"],
  missed: ["Still missed", "여전히 놓친 낱말"],
  instead: ["first: {0}", "첫 후보: {0}"],
  more: ["and {0} more", "외 {0}개"],
  proposed: ["Proposed rules", "제안된 규칙"],
  noProposals: ["No slip recurs in enough different words to make a rule.", "규칙이 될 만큼 여러 낱말에서 되풀이되는 실수가 없습니다."],
  optimistic: ["A rule looks better on the pairs it was learned from; judge it on another file.", "규칙은 배운 자료에서 더 좋아 보입니다. 다른 파일로 평가하세요."],
  accept: ["Accept", "채택"],
  accepted: ["Accepted", "채택함"],
};

// The Korean for names that come from the tables and the engine. In English they stand as they are.
const TERMS = {
  orthography: "맞춤법", figure: "모양", pronunciation: "발음", keyboard: "자판", norms: "규범 표기", loanwords: "외래어",
  loanword: "외래어", substitution: "대치", "fill-in": "보충", fill_in: "보충", culling: "제거", transmigration: "전위",
  classes: "부류", learned: "학습", unnamed: "규칙 없음", case: "대소문자", spacing: "띄어쓰기", particle: "조사",
  typed: "입력", intended: "의도", both: "양방향", syllable: "음절", slot: "자리", before: "앞", after: "뒤", cost: "비용",
  example: "예시", keeps: "유지", cause: "원인", note: "설명", class: "부류", letters: "글자", slip: "실수", row: "행",
  column: "열", key: "글쇠", plain: "기본", shift: "윗글쇠", taps: "연타", word: "낱말", edits: "실수의 수",
  dubeolsik: "두벌식", cheonjiin: "천지인", "sebeolsik-390": "세벌식 390", "sebeolsik-final": "세벌식 최종", confusions: "헷갈리는 말",
  conjugations: "활용", constants: "상수", cues: "문맥 단서", equivalences: "같은 표기", grammar: "문법", initials: "초성 줄임",
  input_mode: "한/영 전환", particles: "조사", special_forms: "특수 표기", terms: "전문 용어", weights: "가중치",
  learned_costs: "학습한 비용", learned_rules: "학습한 규칙", Korean: "한국어", English: "영어",
  frequency: "빈도", context: "문맥", "word alone": "낱말 단독", "outside dictionary": "사전 밖", unattested: "용례 없음",
  "other start": "첫 글자 바뀜", "other end": "끝 글자 바뀜", "other length": "길이 바뀜", "slip, short word": "짧은 말의 실수",

  // Tables
  rules: "규칙", notes: "설명", endings: "어미", words: "낱말", punctuation: "문장 부호", phrases: "관용구", verbs: "용언", nouns: "명사",
  abbreviations: "줄임말", abbreviation_classes: "줄임말의 종류", attachments: "붙는 말", clashes: "어색한 연결", clitics: "접어",
  irregular_forms: "불규칙형", layout_symbols: "자판의 기호", mute_initials: "묵음 첫 글자", noun_sources: "명사의 출처",
  readings: "숫자와 로마자 읽기", shorthand: "줄여 쓰기", suffixes: "접미사", suffix_changes: "접미사 앞의 변화", surnames: "성씨",
  clippings: "줄인 말", quotations: "인용의 단서", registers: "문체", word_formation: "조어법",
  titles: "호칭", verb_classes: "용언의 부류", weights_light: "가중치(경량)", dropped_letters: "빠진 글자", qwerty: "쿼티",
  dvorak: "드보락", standard: "표준", slips: "실수", languages: "언어", compounds: "합성어", homophones: "동음어", style: "권고", usage: "용법",

  // Columns
  id: "이름", left: "앞말", right: "뒷말", unless: "예외", level: "수준", flags: "틀린 문장", note_ko: "한국어 설명", note_en: "영어 설명",
  note_own: "메모", off: "끔", source: "출처", name: "이름", value: "값", kind: "종류", pattern: "정규식", needs: "필요한 글자",
  except: "제외", shift_slot: "윗글쇠 자리", layout: "자판", symbol: "기호",
  consonant: "자음 뒤", vowel: "모음", rieul: "ㄹ 뒤", then: "뒤따르는 말", vowel_cost: "모음 뒤 비용", anywhere: "어디서나",
  plural: "복수", forms: "형태", ends: "끝", full: "본말", citation: "기본형", junction: "이음매", becomes: "바뀐 꼴",
  sounds: "끝소리", shortest: "최소 길이", strange: "낯섦", advice: "권고", base: "어근",
  suffix: "접미사", also: "다른 표기", misspelled: "틀린 표기",
  inflection: "굴절", always: "항상", stem: "어간", was: "원래 꼴", next: "다음 말", rewrite: "고침", count: "횟수", model: "모형",
  signal: "신호", weight: "가중치", seen: "본 횟수", written: "적힌 비용", therapy: "치료법", place: "자리",

  // Levels, causes and signals
  error: "오류", weigh: "문맥", rule: "규칙", confusion: "헷갈리는 말", "input-mode": "한/영 전환", "caps-lock": "대문자 고정",
  abbreviation: "줄임말", "abbreviation of a word": "낱말의 줄임", "abbreviation, final vowel": "끝 모음이 남은 줄임",
  "abbreviation, in a hurry": "급한 줄임", "abbreviation, only bad classes": "어색한 줄임", "apostrophe added": "아포스트로피 더함",
  "bad contraction": "어색한 축약", "bad truncation": "어색한 절단", "good contraction": "자연스러운 축약",
  "good truncation": "자연스러운 절단", "capital added": "대문자 더함", "capitals added": "여러 대문자 더함", fragments: "조각난 말",
  "in no list": "목록에 없음", "irregular word": "불규칙 낱말", joined: "붙여 씀", "listed abbreviation": "목록의 줄임말",
  "longer, in a hurry": "급한 글의 긴 후보", "missing vowels": "모음 빠짐", "misspelled suffix": "틀린 접미사",
  "named form": "표에 있는 꼴", nonstandard: "비표준어", "possessive added": "소유격 더함", "rare form": "드문 꼴",
  "slip, in a hurry": "급한 글의 실수", "slip, word alone": "낱말 단독의 실수", split: "띄어 씀", "split and more": "띄어 쓰고 더 고침",
  "split at a capital": "대문자에서 띄움", "used nearby": "가까이에 쓰임", "wrong join": "잘못된 결합",
};

// The tables accept these too.
const KEYWORD_COLUMNS = ["level", "both", "syllable", "slot", "shift_slot", "off"];
const KEYWORDS = new Map(Object.entries({ yes: "예", last: "마지막", later: "이후", initial: "초성", vowel: "중성", final: "종성", lone: "낱자" }));
const keyword = (name) => KEYWORDS.get(name) ?? term(name);

// What a table holds. The comments in the files are in English.
const ABOUT = {
  rules: "무엇이 언제 왜 틀렸는지를 적습니다. 한 행이 그 말의 모든 활용형과 조사 결합형에 적용됩니다.",
  notes: "여러 규칙이 함께 쓰는 설명입니다. 규칙의 설명 칸에 @이름으로 적습니다.",
  orthography: "글쓴이가 자주 어기는 맞춤법입니다. 후보의 순위를 정합니다.",
  pronunciation: "소리 나는 대로 적은 것과 소리가 비슷한 것입니다. 후보의 순위를 정합니다.",
  figure: "모양이 닮은 글자입니다. 후보의 순위를 정합니다.",
  fill_in: "빠뜨리는 글자와 그 자리입니다.",
  culling: "더 들어가는 글자와 그 자리입니다.",
  transmigration: "순서가 바뀌는 글자입니다.",
  keyboard: "자판의 배열과, 글쇠를 잘못 누르는 실수의 비용입니다.",
  classes: "이름을 붙인 글자나 낱말의 묶음입니다. 다른 표에서 <이름>으로 씁니다.",
  confusions: "서로 바꾸어 쓰기 쉬운 말입니다. 어느 쪽인지는 문장을 보고 판단합니다.",
  cues: "헷갈리는 말과 한 문장에 자주 나오는 말입니다.",
  spacing: "띄어쓰기 규정입니다. 맞는 행 가운데 마지막 것을 따릅니다.",
  particles: "명사 뒤에 오는 조사와, 앞 소리에 따른 그 형태입니다.",
  attachments: "규칙의 낱말에 붙을 수 있는 접미사와 보조 용언입니다.",
  verb_classes: "어간의 활용 방식입니다. 맞는 끝 가운데 가장 긴 것을 따릅니다.",
  conjugations: "불규칙 활용을 글쇠 단위로 적은 것입니다.",
  constants: "띄어쓰기와 조사 검사를 조절하는 값입니다.",
  noun_sources: "사전에 없는 말을 이루는 명사의 확률을 정하는 값입니다.",
  shorthand: "줄여 쓴 말과 틀린 활용을 읽을 때 쓰는 값입니다.",
  equivalences: "구문 분석기가 같은 것으로 읽어도 되는 표기입니다.",
  grammar: "나란히 올 수 없는 형태소입니다.",
  initials: "관습으로 초성만 적는 말입니다.",
  input_mode: "한/영 전환을 잘못하고 친 말의 비용입니다.",
  layout_symbols: "세벌식 자판에서 자리가 다른 숫자와 기호입니다.",
  readings: "숫자와 로마자를 소리 내어 읽을 때의 끝소리입니다.",
  special_forms: "주소처럼 고치지 않는 표기입니다.",
  surnames: "사람 이름의 꼴입니다.",
  clippings: "프로그래머가 줄여 쓰는 말입니다.",
  quotations: "제목이나 시구를 따올 때 쓰는 말입니다.",
  registers: "문장이 끝나는 꼴로 알 수 있는 문체입니다.",
  word_formation: "새 낱말을 만드는 접사입니다.",
  titles: "이름과 함께 쓰이는 호칭입니다.",
  terms: "사전에 없는 전문 용어입니다.",
  abbreviations: "관습으로 쓰는 줄임말입니다.",
  abbreviation_classes: "줄임말의 종류를 그럴듯한 순서로 적은 것입니다.",
  clashes: "글에서 나란히 쓰지 않는 낱말입니다.",
  clitics: "낱말 끝에 붙는 접어입니다.",
  irregular_forms: "규칙 어미가 붙지 않는 낱말입니다.",
  mute_initials: "줄임말에서 빠질 수 있는 첫 글자입니다.",
  punctuation: "낱말에 속할 수도 있는 문장 부호입니다.",
  suffixes: "접미사의 바른 표기와 틀린 표기입니다.",
  suffix_changes: "접미사 앞에서 어근이 바뀌는 방식입니다.",
};
for (const name of ["learned", "weights", "dropped"]) ABOUT[name] = "자료에서 계산해 만든 표입니다. 다시 만들면 덮어씁니다.";

const chosen = localStorage.getItem("locale") ?? navigator.language;
export let locale = chosen.startsWith("ko") ? "ko" : "en";

export const t = (key, ...values) => WORDS[key][+(locale === "ko")].replace(/\{(\d)\}/g, (_, at) => values[at].toLocaleString());

export const term = (name) => (locale === "ko" && Object.hasOwn(TERMS, name) ? TERMS[name] : name);

// rules_norms is listed under Rules as norms, and keyboard_qwerty under Keyboards as qwerty.
export function tableName(name) {
  const [, family, rest] = name.match(/^(rules|notes|keyboard)_(.+)/) ?? [];
  if (!family) return term(name);
  return family === "keyboard" ? term(rest) : locale === "ko" ? `${term(rest)} ${term(family)}` : name;
}

export const valueName = (column, text) => (KEYWORD_COLUMNS.includes(column) && locale === "ko" ? text.replace(/[a-z]+/g, keyword) : text);

export function about(name, comments) {
  const known = [name, name.split("_")[0]].find((each) => Object.hasOwn(ABOUT, each));
  return locale === "ko" && known ? ABOUT[known] : comments;
}

export function switchLocale() {
  locale = locale === "ko" ? "en" : "ko";
  localStorage.setItem("locale", locale);
}

export function translate() {
  document.documentElement.lang = locale;
  document.title = `Therapist ${t("workbench")}`;
  for (const each of document.querySelectorAll("[data-text]")) each.textContent = t(each.dataset.text);
  for (const each of document.querySelectorAll("[data-term]")) each.textContent = term(each.dataset.term);
  for (const each of document.querySelectorAll("[data-label]")) each.ariaLabel = t(each.dataset.label);
  for (const each of document.querySelectorAll("[data-placeholder]")) each.placeholder = t(each.dataset.placeholder);
}
