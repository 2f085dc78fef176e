// As much of JSON as the protocol needs, over json-c. What is missing, or of another type, reads as empty.
#pragma once

#include <json-c/json.h>

#include <memory>
#include <string>
#include <vector>

class Json {
public:
    Json() = default;
    static Json object() { return Json(json_object_new_object()); }
    static Json parse(const std::string &text) { return Json(json_tokener_parse(text.c_str())); }

    explicit operator bool() const { return value_ != nullptr; }
    std::string line() const {
        return std::string(json_object_to_json_string_ext(value_.get(), JSON_C_TO_STRING_PLAIN)) + '\n';
    }

    Json operator[](const char *name) const {
        json_object *member = nullptr;
        json_object_object_get_ex(value_.get(), name, &member);
        return Json(json_object_get(member));
    }
    bool flag() const { return json_object_get_boolean(value_.get()); }
    double number() const { return json_object_get_double(value_.get()); }
    std::string text() const { return is(json_type_string) ? json_object_get_string(value_.get()) : ""; }
    std::vector<Json> items() const {
        std::vector<Json> items;
        for (size_t at = 0; is(json_type_array) && at < json_object_array_length(value_.get()); ++at)
            items.push_back(Json(json_object_get(json_object_array_get_idx(value_.get(), at))));
        return items;
    }

    Json &flag(const char *name, bool value) { return add(name, json_object_new_boolean(value)); }
    Json &number(const char *name, int64_t value) { return add(name, json_object_new_int64(value)); }
    Json &text(const char *name, const std::string &value) { return add(name, json_object_new_string(value.c_str())); }
    Json &member(const char *name, const Json &value) { return add(name, json_object_get(value.value_.get())); }

private:
    explicit Json(json_object *owned) : value_(owned, json_object_put) {}
    bool is(json_type type) const { return json_object_is_type(value_.get(), type); }
    Json &add(const char *name, json_object *owned) {
        json_object_object_add(value_.get(), name, owned);
        return *this;
    }

    std::shared_ptr<json_object> value_;
};
