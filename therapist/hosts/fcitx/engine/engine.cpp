// The Fcitx 5 engine: passes keys to `therapist session`, and draws what it answers. It knows no Hangul.
// One session serves every field, since only one has the focus.

#include <fcitx-utils/event.h>
#include <fcitx-utils/utf8.h>
#include <fcitx/addonfactory.h>
#include <fcitx/addonmanager.h>
#include <fcitx/candidatelist.h>
#include <fcitx/inputcontext.h>
#include <fcitx/inputmethodengine.h>
#include <fcitx/inputpanel.h>
#include <fcitx/instance.h>

#include <functional>
#include <utility>

#include "session.h"

namespace {

using fcitx::CapabilityFlag;
using fcitx::InputContext;

constexpr int X_KEYCODE_OFFSET = 8;  // from the kernel's codes, which the protocol uses
constexpr unsigned MODIFIERS = 0xFF | 7 << 26;
constexpr unsigned SURROUNDING = 200;  // characters before the cursor that the session is shown

class Row : public fcitx::CandidateWord {
public:
    Row(const std::string &text, std::function<void(InputContext *)> pick)
        : CandidateWord(fcitx::Text(text)), pick_(std::move(pick)) {}

    void select(InputContext *field) const override {
        auto pick = pick_;  // picking destroys this row
        pick(field);
    }

private:
    std::function<void(InputContext *)> pick_;
};

// A request that also tells what is known of the field.
Json request(const char *call, InputContext *field) {
    auto can = field->capabilityFlags();
    const auto &around = field->surroundingText();
    bool known = can.test(CapabilityFlag::SurroundingText) && !can.test(CapabilityFlag::Password) && around.isValid() &&
                 around.cursor() == around.anchor();
    Json set = Json::object().flag("can_erase", known).member("surrounding", {});
    set.flag("private", can.test(CapabilityFlag::Sensitive) || can.test(CapabilityFlag::NoSpellCheck));
    if (known) {
        auto start = around.text().begin();
        auto from = fcitx::utf8::nextNChar(start, around.cursor() - std::min(around.cursor(), SURROUNDING));
        set.text("surrounding", std::string(from, fcitx::utf8::nextNChar(start, around.cursor())));
    }
    return Json::object().text("call", call).member("set", set);
}

class Engine : public fcitx::InputMethodEngineV2 {
public:
    explicit Engine(fcitx::Instance *instance) {
        pause_ = instance->eventLoop().addTimeEvent(CLOCK_MONOTONIC, 0, 10'000, [this](auto *, uint64_t) {
            if (auto *field = typing_.get(); field && field->hasFocus()) {
                Json answer = session_.ask(request("offer", field));
                apply(field, answer);
                if (answer["pending"].flag()) wait_for_pause();
            }
            return true;
        });
        pause_->setEnabled(false);
    }

    void keyEvent(const fcitx::InputMethodEntry &, fcitx::KeyEvent &event) override {
        auto *field = event.inputContext();
        if (event.isRelease() || field->capabilityFlags().test(CapabilityFlag::Password)) return;
        if (typing_.get() != field && !std::exchange(preedit_, "").empty())  // its field vanished without a reset
            session_.ask(request("reset", field));
        auto key = event.rawKey();
        Json asked = request("key", field).number("keysym", key.sym());
        asked.number("code", std::max(key.code() - X_KEYCODE_OFFSET, 0)).number("state", key.states() & MODIFIERS);
        Json answer = session_.ask(asked);
        apply(field, answer);
        if (answer["handled"].flag()) event.filterAndAccept();
        if (answer) {
            typing_ = field->watch();
            wait_for_pause();
        }
    }

    // On a reset or a loss of focus, the application or Fcitx commits the pre-edit text that the field itself shows.
    void reset(const fcitx::InputMethodEntry &, fcitx::InputContextEvent &event) override {
        auto *field = event.inputContext();
        if (typing_.get() != field) return;
        bool ours = event.type() == fcitx::EventType::InputContextSwitchInputMethod ||
                    !field->capabilityFlags().test(CapabilityFlag::Preedit);
        if (!ours) preedit_.clear();
        typing_.unwatch();
        session_.ask(request("reset", field));
        apply(field, {});
    }

    std::string subModeLabelImpl(const fcitx::InputMethodEntry &, InputContext &) override {
        return session_.korean() ? "한" : "A";
    }

private:
    void wait_for_pause() {
        pause_->setNextInterval(session_.pause() * 1e6);
        pause_->setOneShot();
    }

    // Without an answer, what was being typed is committed as it stands.
    void apply(InputContext *field, const Json &answer) {
        if (int erase = answer["erase"].number()) field->deleteSurroundingText(-erase, erase);
        if (std::string text = answer ? answer["commit"].text() : preedit_; !text.empty()) {
            show(field, {});  // or an application that resets on a commit would commit it again
            field->commitString(text);
        }
        show(field, answer);
        if (std::exchange(korean_, session_.korean()) != session_.korean())
            field->updateUserInterface(fcitx::UserInterfaceComponent::StatusArea);
    }

    void show(InputContext *field, const Json &answer) {
        preedit_ = answer["preedit"].text();
        fcitx::Text text(preedit_, fcitx::TextFormatFlag::Underline);
        text.setCursor(preedit_.size());
        auto &panel = field->inputPanel();
        panel.reset();
        if (!preedit_.empty()) {
            if (field->capabilityFlags().test(CapabilityFlag::Preedit)) panel.setClientPreedit(text);
            else panel.setPreedit(text);
        }
        if (Json window = answer["window"]) {
            panel.setAuxUp(fcitx::Text(window["hint"].text()));
            panel.setCandidateList(rows(window));
        }
        field->updatePreedit();
        field->updateUserInterface(fcitx::UserInterfaceComponent::InputPanel);
    }

    std::unique_ptr<fcitx::CandidateList> rows(const Json &window) {
        auto list = std::make_unique<fcitx::CommonCandidateList>();
        std::vector<std::string> numbers;  // only with a cursor, since until then digits type themselves
        for (const Json &text : window["rows"].items()) {
            int row = numbers.size();
            numbers.push_back(window["cursor"] ? std::to_string(row + 1) + ". " : "");
            list->append<Row>(text.text(), [this, row](InputContext *field) {
                apply(field, session_.ask(request("pick", field).number("row", row)));
            });
        }
        list->setLabels(numbers);
        list->setPageSize(std::max<int>(numbers.size(), 1));
        list->setLayoutHint(fcitx::CandidateLayoutHint::Vertical);
        if (window["cursor"]) list->setGlobalCursorIndex(window["cursor"].number());
        return list;
    }

    Session session_;
    std::string preedit_;
    bool korean_ = true;  // as the status area shows it
    fcitx::TrackableObjectReference<InputContext> typing_;
    std::unique_ptr<fcitx::EventSourceTime> pause_;
};

class Factory : public fcitx::AddonFactory {
    fcitx::AddonInstance *create(fcitx::AddonManager *manager) override { return new Engine(manager->instance()); }
};

}  // namespace

FCITX_ADDON_FACTORY(Factory)
