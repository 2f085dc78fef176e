"""A Therapist in a child process, for hosts that must neither wait for it nor fall with it.

`python -m therapist.hosts.worker` is the child, and client.py the parent. Each line between them is JSON. The child
says {"format": 1} when it has loaded everything; then it answers each [method, argument...] with {"result": ...} or
{"error": "..."}. The methods are those of requests.py.
"""
