// Everything that the page says, as [English, Korean].

const WORDS = {
  workbench: ["workbench", "작업대"],
  language: ["Language", "언어"],
  savedIn: ["Saves to", "저장 위치"],
  otherLocale: ["한국어", "English"],
  unreachable: ["The workbench has stopped; look at its terminal.", "작업대가 멈췄습니다. 터미널을 확인하세요."],

  tables: ["Tables", "표"],
  rules: ["Rules", "규칙"],
  keyboards: ["Keyboards", "자판"],
  others: ["Other tables", "그 밖의 표"],
  generated: ["Generated", "자동 생성"],
  unused: ["Not yet written", "아직 없는 표"],
  rowCount: ["{0} rows", "{0}행"],
  unsaved: ["unsaved edits", "저장하지 않음"],
  own: ["in your folder", "내 폴더의 표"],
  ofPack: ["the pack's", "언어 팩의 표"],
  laidOver: ["laid over the pack's rows", "언어 팩의 행에 덧씌움"],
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
    "Candidates appear here with their alignment, rules and score, and follow every edit, saved or not.",
    "후보와 자모 정렬, 규칙, 점수가 여기에 나타납니다. 표를 고치면 저장하기 전에도 바로 바뀝니다.",
  ],
  nothingFound: ["Nothing is flagged.", "틀린 곳을 찾지 못했습니다."],
  noCandidates: ["No candidates.", "후보가 없습니다."],
  known: ["In the dictionary", "사전에 있는 말"],
  unknown: ["Not in the dictionary", "사전에 없는 말"],
  was: ["was {0}", "이전 {0}"],
  new: ["new", "새 후보"],
  typed: ["typed", "입력"],
  intended: ["intended", "의도"],
  noRule: ["no rule", "규칙 없음"],
  score: ["Score {0}", "점수 {0}"],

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
  classes: "글자 부류", learned: "학습", unnamed: "규칙 없음", case: "대소문자", spacing: "띄어쓰기", particle: "조사",
  typed: "입력", intended: "의도", both: "양방향", syllable: "음절", slot: "자리", before: "앞", after: "뒤", cost: "비용",
  example: "예시", keeps: "유지", cause: "원인", note: "설명", class: "부류", letters: "글자", slip: "실수", row: "행",
  column: "열", key: "글쇠", plain: "기본", shift: "윗글쇠", taps: "연타", word: "낱말", edits: "실수의 수",
  dubeolsik: "두벌식", cheonjiin: "천지인", "sebeolsik-390": "세벌식 390", "sebeolsik-final": "세벌식 최종", confusions: "헷갈리는 말",
  conjugations: "활용", constants: "상수", cues: "문맥 단서", equivalences: "같은 표기", grammar: "문법", initials: "초성 줄임",
  input_mode: "한/영 전환", particles: "조사", special_forms: "특수 표기", terms: "전문 용어", weights: "가중치",
  learned_costs: "학습한 비용", learned_rules: "학습한 규칙", Korean: "한국어", English: "영어",
  frequency: "빈도", context: "문맥", "word alone": "낱말 단독", "outside dictionary": "사전 밖", unattested: "용례 없음",
  "other start": "첫 글자 바뀜", "other end": "끝 글자 바뀜", "other length": "길이 바뀜", "slip, short word": "짧은 말의 실수",
};

const chosen = localStorage.getItem("locale") ?? navigator.language;
export let locale = chosen.startsWith("ko") ? "ko" : "en";

export const t = (key, ...values) => WORDS[key][+(locale === "ko")].replace(/\{(\d)\}/g, (_, at) => values[at].toLocaleString());

export const term = (name) => (locale === "ko" && Object.hasOwn(TERMS, name) ? TERMS[name] : name);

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
