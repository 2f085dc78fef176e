// All that the page says, as [English, Korean]. The reasons for findings come from the server.

import { $ } from "./dom.js";

const number = (count) => count.toLocaleString("en");
const many = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

const WORDS = {
  product: ["Spelling checker", "맞춤법 검사기"],
  promise: ["Your text never leaves this computer", "글은 이 컴퓨터 밖으로 나가지 않습니다"],
  otherLanguage: ["한국어", "English"],
  help: ["Help", "도움말"],
  close: ["Close", "닫기"],

  yourText: ["Your text", "검사할 글"],
  placeholder: [
    "Type or paste your text here.\nOr drop a Word or Hancom document on the page.",
    "여기에 글을 쓰거나 붙여 넣으세요.\n한글 문서나 워드 문서를 끌어다 놓아도 됩니다.",
  ],
  undo: ["Undo", "되돌리기"],
  redo: ["Redo", "다시 하기"],
  clear: ["Clear", "지우기"],
  copy: ["Copy", "복사"],
  copied: ["Copied.", "글을 복사했습니다."],
  copyByKey: ["Press Ctrl+C to copy.", "Ctrl+C를 눌러 복사하세요."],
  withSpaces: ["Characters", "공백 포함"],
  withoutSpaces: ["Without spaces", "공백 제외"],
  characters: [number, (n) => `${number(n)}자`],
  bytes: [(n) => many(n, "byte"), (n) => `${number(n)}바이트`],
  byteRule: ["How bytes are counted", "바이트를 세는 방법"],
  twoBytes: ["Hangul as 2 bytes", "한글을 2바이트로"],
  utf8: ["UTF-8", "한글을 3바이트로"],

  results: ["Suggestions", "검사 결과"],
  found: [(n) => many(n, "suggestion"), (n) => `살펴볼 곳 ${number(n)}개`],
  acceptSure: [
    (n) => (n === 1 ? "Accept the sure one" : `Accept ${number(n)} sure ones`),
    (n) => `확실한 ${number(n)}곳 ${n === 1 ? "" : "모두 "}고치기`,
  ],
  accepted: [(n) => `${many(n, "correction")} made.`, (n) => `${number(n)}곳을 고쳤습니다.`],
  earlier: [(n) => `${number(n)} before these`, (n) => `앞의 ${number(n)}곳 보기`],
  later: [(n) => `${number(n)} more`, (n) => `${number(n)}곳 더 보기`],
  preparing: ["Opening the dictionaries", "사전을 준비하고 있습니다"],
  preparingNote: [
    "This takes some seconds, and a minute or two the very first time. You can start writing now.",
    "몇 초쯤 걸리고, 맨 처음에는 1~2분이 걸리기도 합니다. 그동안 글을 써도 됩니다.",
  ],
  empty: ["Ready when you are", "글을 기다리고 있습니다"],
  emptyNote: [
    "Mistakes in English and Korean are underlined as you write, each with its reason.",
    "쓰는 동안 틀린 곳에 밑줄을 긋고, 왜 틀렸는지 알려 드립니다.",
  ],
  checking: ["Checking", "검사하고 있습니다"],
  checkingNote: ["", ""],
  clean: ["Nothing to correct", "고칠 곳을 찾지 못했습니다"],
  cleanNote: [
    "No checker finds everything, so read it through once more.",
    "검사기가 놓치는 것도 있으니 한 번 더 읽어 보세요.",
  ],
  unreachable: ["Therapist is not running", "검사기가 꺼져 있습니다"],
  unreachableNote: [
    "Your text is still here. Copy it, and start Therapist again.",
    "쓰던 글은 그대로 있습니다. 글을 복사해 두고 Therapist를 다시 실행하세요.",
  ],
  failed: ["The text could not be checked", "검사하지 못했습니다"],
  trySample: ["Try an example", "예문으로 해 보기"],
  sample: [
    "Dear team,\n\nThank you for you're kind letter, which I was glad to recieve. I am definately able to start " +
      "in March, and I beleive that I could of learned alot from a internship like this one.\n\n" +
      "My new adress is below. I look forward to to meeting you.",
    "저는 대학 시절 독서 모임에서 총무 역활을 맡았습니다. 처음에는 회원이 다섯 명뿐이었지만, 몇일 동안 " +
      "직접 안내문을 돌린 끝에 스무 명이 되서 무척 기뻤습니다.\n\n이 경험으로 작은 일도 꼼꼼이 챙기면 " +
      "무엇이든 할수있다는 자신감를 얻었습니다.",
  ],

  sure: ["Sure", "확실함"],
  unsure: ["Your call", "확인 필요"],
  inContext: ["A similar word may fit this sentence better", "이 문장에는 비슷한 다른 말이 더 어울릴 수 있습니다"],
  accept: ["Accept", "고치기"],
  change: [(typed, text) => `Change ${typed} to ${text}`, (typed, text) => `${typed} 고치기: ${text}`],
  delete: ["(delete)", "(지우기)"],
  others: ["Or", "다른 후보"],
  ignore: ["Ignore", "그대로 두기"],
  addWord: [(word) => `Add “${word}” to my words`, (word) => `‘${word}’ 내 사전에 넣기`],
  added: [(word) => `“${word}” is now one of your words.`, (word) => `내 사전에 넣었습니다: ${word}`],
  ownWording: ["Your own correction", "직접 입력"],

  spelling: ["Spelling", "맞춤법"],
  spacing: ["Spacing", "띄어쓰기"],
  grammar: ["Usage", "쓰임"],
  style: ["Style", "권하는 말"],
  particle: ["Particle", "조사"],
  "real-word": ["Usage", "헷갈리는 말"],
  "input-mode": ["Keyboard mode", "한/영 전환"],
  abbreviation: ["Abbreviation", "줄임말"],

  myWords: ["My words", "내 사전"],
  aboutMyWords: [
    "Names and terms that are listed here are not underlined.",
    "여기에 넣은 이름이나 용어에는 밑줄을 긋지 않습니다. 조사는 빼고 넣으세요.",
  ],
  newWord: ["A word to add", "넣을 말"],
  add: ["Add", "넣기"],
  remove: [(word) => `Remove ${word}`, (word) => `${word} 빼기`],

  open: ["Open a file", "문서 열기"],
  dropHere: ["Drop the document here", "문서를 여기에 놓으세요"],
  opening: [(name) => `Opening ${name}…`, (name) => `${name} 여는 중…`],
  tooLarge: [(most) => `is larger than ${most} MB`, (most) => `${most}MB보다 큰 파일은 열 수 없습니다.`],
  unreadable: ["cannot be read; is it a folder?", "읽을 수 없습니다. 폴더가 아닌지 확인하세요."],
  fileNote: [
    (n) => (n ? `${many(n, "correction")}. The formatting is kept.` : "Choose the corrections, then download it."),
    (n) => (n ? `${number(n)}곳을 고쳤습니다. 서식은 그대로 남습니다.` : "고칠 곳을 고른 다음 내려받으세요."),
  ],
  save: ["Download", "내려받기"],
  saving: ["Preparing the file…", "파일을 만드는 중…"],
  saved: [(name) => `Downloaded as ${name}`, (name) => `내려받았습니다: ${name}`],
  correctedName: [" (corrected)", " (교정)"],
  leftAlone: [
    (n) => `The file was downloaded without ${many(n, "correction")}, to be made by hand:`,
    (n) => `파일을 내려받았지만 ${number(n)}곳은 고치지 못했습니다. 문서에서 직접 고치세요.`,
  ],
  closeFile: ["Close the document", "문서 닫기"],
  discard: [
    (name) => `The corrections to ${name} have not been downloaded. Close it anyway?`,
    (name) => `${name}에서 고친 내용을 아직 내려받지 않았습니다. 그래도 닫을까요?`,
  ],

  underlines: ["Underlines", "밑줄"],
  aboutSpelling: ["A slip, or a word that the dictionary lacks", "잘못 적었거나 사전에 없는 말"],
  aboutSpacing: ["A space too many or too few", "띄거나 붙여야 하는 곳"],
  aboutGrammar: ["A word or particle that does not fit here", "이 자리에 맞지 않는 말이나 조사"],
  aboutStyle: ["Not wrong, but another word is advised", "틀리지는 않았지만 더 나은 말이 있는 곳"],
  keys: ["Keys", "단축키"],
  keyNext: ["To the next suggestion; with Shift, the one before", "다음 밑줄로 가기(Shift와 함께 누르면 이전으로)"],
  keyArrows: ["Through the suggestions", "목록에서 오르내리기"],
  keyAccept: ["Accept; Tab reaches the other choices", "고치기(다른 후보는 Tab으로)"],
  keyBack: ["Back to that place in the text", "글의 그 자리로 돌아가기"],
  keySure: ["Accept all the sure ones", "확실한 곳 모두 고치기"],
  aboutKeeping: [
    "Your text is not saved anywhere. Copy or download it before you close the page.",
    "글은 어디에도 저장되지 않습니다. 창을 닫기 전에 복사하거나 내려받으세요.",
  ],
};

const LOCALES = ["en", "ko"];
const GROUPS = { "input-mode": "spelling", abbreviation: "spelling", spelling: "spelling", spacing: "spacing", style: "style" };

export let locale = navigator.languages.map((tag) => tag.split("-")[0]).find((code) => LOCALES.includes(code)) ?? "en";

export function say(name, ...values) {
  const words = WORDS[name][LOCALES.indexOf(locale)];
  return typeof words === "function" ? words(...values) : words;
}

// Each group has its own colour and its own shape of line. A plugin may bring kinds that are not known here.
export const groupOf = (kind) => GROUPS[kind] ?? "grammar";
export const kindName = (kind) => say(kind in GROUPS || ["particle", "real-word"].includes(kind) ? kind : "grammar");

export function speak(code) {
  document.documentElement.lang = locale = code;
  document.title = `Therapist · ${say("product")}`;
  for (const node of document.querySelectorAll("[data-say]")) node.textContent = say(node.dataset.say);
  for (const node of document.querySelectorAll("[data-label]")) {
    node.ariaLabel = say(node.dataset.label);
    if (node.matches("button, select")) node.title = node.ariaLabel;
  }
  Object.assign($("text"), { placeholder: say("placeholder"), ariaLabel: say("yourText") });
  $("language").lang = LOCALES.find((other) => other !== code);
}
