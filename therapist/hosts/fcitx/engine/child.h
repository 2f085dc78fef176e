// One `therapist session`. No call waits beyond its deadline, because every key of the desktop waits with it.
#pragma once

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>

#include "json.h"

using Clock = std::chrono::steady_clock;

class Child {
public:
    explicit Child(std::vector<const char *> command) {
        int ends[2];  // a socket, since writing to a pipe whose reader has died would end Fcitx
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends)) return;
        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_adddup2(&files, ends[1], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
        command.push_back(nullptr);
        ended_ = posix_spawn(&pid_, command[0], &files, nullptr, const_cast<char **>(command.data()), environ) != 0;
        if (ended_) pid_ = 0;
        posix_spawn_file_actions_destroy(&files);
        close(ends[1]);
        socket_ = ends[0];
    }
    Child(const Child &) = delete;

    // At the end of its input the child stores the user's last choice, and leaves.
    ~Child() {
        if (socket_ >= 0) close(socket_);
    }

    bool ended() const { return ended_; }

    // Fcitx may have reaped a child that has ended, and its number may be another's by now.
    void kill() {
        if (pid_ && waitpid(pid_, nullptr, WNOHANG) == 0) {
            ::kill(pid_, SIGKILL);
            waitpid(pid_, nullptr, 0);
        }
        pid_ = 0;
        ended_ = true;
    }

    // Empty if there is no line by the deadline.
    Json read(Clock::time_point deadline) {
        size_t end;
        while ((end = received_.find('\n')) == std::string::npos) {
            if (ended_ || !ready(POLLIN, deadline)) return {};
            char bytes[4096];
            if (ssize_t size = recv(socket_, bytes, sizeof bytes, MSG_DONTWAIT); went_on(size))
                received_.append(bytes, size);
        }
        Json answer = Json::parse(received_.substr(0, end));
        received_.erase(0, end + 1);
        return answer;
    }

    Json ask(const Json &request, Clock::time_point deadline) {
        for (std::string rest = request.line(); !rest.empty();) {
            if (ended_ || !ready(POLLOUT, deadline)) return {};
            if (ssize_t size = send(socket_, rest.data(), rest.size(), MSG_DONTWAIT | MSG_NOSIGNAL); went_on(size))
                rest.erase(0, size);
        }
        return read(deadline);
    }

private:
    bool ready(short event, Clock::time_point deadline) const {
        pollfd watched{socket_, event, 0};
        int found;
        do {
            auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
            found = poll(&watched, 1, std::max<int>(left, 0));
        } while (found < 0 && errno == EINTR);
        return found > 0;
    }

    bool went_on(ssize_t size) {
        ended_ = size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN);
        return size > 0;
    }

    pid_t pid_ = 0;
    int socket_ = -1;
    bool ended_ = true;
    std::string received_;
};
