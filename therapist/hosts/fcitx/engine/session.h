// A session that outlives its children: one that dies or stalls is replaced, and the new one is put in the same mode.
#pragma once

#include <fcitx-utils/log.h>

#include "child.h"

class Session {
public:
    static constexpr int FORMAT = 1;
    static constexpr auto PATIENCE = std::chrono::seconds(2);  // for an answer, and for a new child's greeting
    static constexpr auto GIVE_UP = std::chrono::seconds(60);  // on a greeting that keys have stopped waiting for
    static constexpr auto RETRY = std::chrono::seconds(5);     // between starts

    Session() { start(); }

    bool korean() const { return korean_; }
    double pause() const { return pause_; }

    // Empty if there is no answer.
    Json ask(const Json &request) {
        if (!greeted()) return {};
        Json answer = child_->ask(request, Clock::now() + PATIENCE);
        if (!answer["korean"]) {
            fail(answer["error"] ? answer["error"].text() : child_->ended() ? "it has stopped" : "it gave no answer");
            return {};
        }
        korean_ = answer["korean"].flag();
        return answer;
    }

private:
    void start() {
        child_ = std::make_unique<Child>(std::vector<const char *>{THERAPIST_COMMAND});
        born_ = Clock::now();
        greeted_ = false;
    }

    bool greeted() {
        if (!child_ && Clock::now() > born_ + RETRY) start();
        if (!child_ || greeted_) return child_ != nullptr;
        Json greeting = child_->read(born_ + PATIENCE);
        if (!greeting) {
            if (child_->ended() || Clock::now() > born_ + GIVE_UP) fail("it did not start; run 'therapist fcitx install'");
            return false;
        }
        if (greeting["format"].number() != FORMAT) {
            fail("it is of another version; run 'therapist fcitx install'");
            return false;
        }
        if (!pause_) korean_ = greeting["korean"].flag();  // the first child knows which mode to start in
        pause_ = greeting["pause"].number();
        greeted_ = true;
        return greeting["korean"].flag() == korean_ || ask(Json::object().text("call", "toggle"));
    }

    void fail(const std::string &cause) {
        FCITX_WARN() << "therapist session: " << cause;
        child_->kill();
        child_.reset();
        if (greeted_ && Clock::now() > born_ + RETRY) start();
    }

    std::unique_ptr<Child> child_;
    Clock::time_point born_;
    bool greeted_ = false, korean_ = true;
    double pause_ = 0;
};
