"""Drives a running LibreOffice. Each line names a function and its arguments, and gets the result as JSON."""

import json
import sys
from functools import cache

import uno
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale
from com.sun.star.linguistic2.DictionaryType import POSITIVE

LANGUAGE_NUMBERS = {"ko-KR": 0x412, "en-US": 0x409, "zh-CN": 0x804}
office = None


@cache
def service(name):
    return office.ServiceManager.createInstanceWithContext(name, office)


def connect():
    global office
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    try:
        office = resolver.resolve(f"uno:pipe,name={sys.argv[1]};urp;StarOffice.ComponentContext")
    except NoConnectException:
        return False
    return True


def spell(word, locale):
    """Through LibreOffice's own dispatcher, as Writer asks."""
    checker = service("com.sun.star.linguistic2.LinguServiceManager").getSpellChecker()
    found = checker.spell(word, LANGUAGE_NUMBERS[locale], ())
    return found and list(found.getAlternatives())


def proofreaders(locale):
    manager = service("com.sun.star.linguistic2.LinguServiceManager")
    return manager.getConfiguredServices("com.sun.star.linguistic2.Proofreader", Locale(*locale.split("-"), ""))


def proofread(text, start, end, locale="ko-KR"):
    language = Locale(*locale.split("-"), "")
    result = service("org.therapist.Proofreader").doProofreading("1", text, language, start, end, ())
    return [[error.nErrorStart, error.nErrorLength, error.aSuggestions[0]] for error in result.aErrors]


def add(word, ignore):
    """As the menu's "Ignore All" and "Add to Dictionary" do in a new profile."""
    dictionaries = service("com.sun.star.linguistic2.DictionaryList")
    if ignore:
        return next(each for each in dictionaries.getDictionaries() if not each.hasLocation()).add(word, False, "")
    folder = service("com.sun.star.util.PathSettings").Dictionary_writable
    standard = dictionaries.createDictionary("standard.dic", Locale(), POSITIVE, f"{folder}/standard.dic")
    dictionaries.addDictionary(standard)
    standard.setActive(True)
    return standard.add(word, False, "")


for line in sys.stdin:
    name, *arguments = json.loads(line)
    print(json.dumps(globals()[name](*arguments)), flush=True)
