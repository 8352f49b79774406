#include "base/file.h"

#include "base/caps.h"
#include "base/job.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Without a byte-order mark, wide text still shows itself by where its zero bytes fall. */
static const char *wide_encoding(const unsigned char *bytes, long count)
{
    if (count >= 4 && count % 4 == 0 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (count >= 4 && count % 4 == 0 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (count >= 2 && (bytes[0] == 0xFF || bytes[0] == 0xFE) && bytes[1] == (bytes[0] ^ 1))
        return bytes[0] == 0xFF ? "UTF-16LE" : "UTF-16BE";
    long zeros[2] = {0, 0};
    for (long i = 0; i < count; i++)
        zeros[i % 2] += !bytes[i];
    if (count % 2 == 0 && 4 * labs(zeros[1] - zeros[0]) > count)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

static const char *recode(const char *bytes, long *count, const char *encoding, const char *name)
{
    size_t in_left = *count, out_left = 3 * in_left;
    char *start = NEW_ARRAY(char, (long)out_left + 1), *out = start, *in = (char *)bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail("%s is in %s, which this system cannot convert\nsave it as UTF-8", name, encoding);
    size_t result = iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    if (result == (size_t)-1)
        fail("%s is not text: byte %ld is neither UTF-8 nor %s\nsave it as UTF-8", name,
             (long)(in - bytes), encoding);
    *count = out - start;
    return start;
}

const char *text_decode(const char *bytes, long count, const char *name)
{
    const char *encoding = wide_encoding((const unsigned char *)bytes, count);
    const char *utf8 = encoding ? recode(bytes, &count, encoding, name) : str_slice(bytes, count);
    while (count && (!utf8[count - 1] || utf8[count - 1] == 0x1A)) /* padding, or DOS's end mark */
        count--;
    if (memchr(utf8, 0, count))
        fail("%s is not a text file\nsave it as plain text or CSV", name);
    if (!utf8_is_valid(utf8))
        utf8 = recode(utf8, &count, "WINDOWS-1252", name);
    char *clean = NEW_ARRAY(char, count + 1), *out = clean;
    for (const char *in = utf8, *end = utf8 + count; in < end;) {
        if (*in == '\r') {
            in += strspn(in, "\r") == 2 && in[2] == '\n' ? 3 : in[1] == '\n' ? 2 : 1;
            *out++ = '\n';
        } else if ((out == clean || out[-1] == '\n') && *in == '\xEF' && str_starts(in, "\uFEFF")) {
            in += 3;
        } else {
            *out++ = *in++;
        }
    }
    return clean;
}

static _Noreturn void fail_too_large(const char *name)
{
    fail("%s is larger than the limit of %d MB", name, LIMIT_FILE_BYTES >> 20);
}

const char *file_read_stream(FILE *stream, const char *name)
{
    enum { CHUNK = 1 << 16 };
    Scope scope = scope_open();
    Buffer *bytes = buffer_new(1);
    while (!feof(stream)) {
        char *room = buffer_extend(bytes, CHUNK);
        bytes->count -= CHUNK - (long)fread(room, 1, CHUNK, stream);
        job_poll();
        if (ferror(stream))
            fail("cannot read %s: %s", name, strerror(errno));
        if (bytes->count > LIMIT_FILE_BYTES)
            fail_too_large(name);
    }
    return KEEP(scope, text_decode(bytes->items, bytes->count, name));
}

typedef struct {
    FILE *stream;
} OpenFile;

static void close_file(void *block) { fclose(((OpenFile *)block)->stream); }

static const char *expand_home(const char *path)
{
    const char *home = getenv("HOME");
    return home && str_starts(path, "~/") ? strf("%s%s", home, path + 1) : path;
}

bool file_exists(const char *path) { return access(expand_home(path), F_OK) == 0; }

const char *file_read(const char *path)
{
    Scope scope = scope_open();
    const char *name = str_cited(path);
    OpenFile *file = NEW(OpenFile);
    struct stat status;
    if (!(file->stream = fopen(expand_home(path), "rb"))) {
        char folder[PATH_MAX];
        int cause = errno;
        if (cause == ENOENT && *path != '/' && getcwd(folder, sizeof folder))
            fail("cannot read %s: there is no such file\ncheck the name; paths start from %s", name,
                 folder);
        fail("cannot read %s: %s", name, strerror(cause));
    }
    mem_on_free(file, close_file);
    if (fstat(fileno(file->stream), &status) == 0 && status.st_size > LIMIT_FILE_BYTES)
        fail_too_large(name);
    return KEEP(scope, file_read_stream(file->stream, name));
}

static bool write_all(int descriptor, const char *bytes, long count)
{
    while (count) {
        ssize_t written = write(descriptor, bytes, count);
        if (written < 0 && errno != EINTR)
            return false;
        bytes += max_long(written, 0);
        count -= max_long(written, 0);
    }
    return true;
}

/* Returns 0 or the cause of failure. */
static int write_and_close(int descriptor, const void *bytes, long count, bool sync)
{
    if (descriptor < 0)
        return errno;
    int cause =
        write_all(descriptor, bytes, count) && (!sync || fsync(descriptor) == 0) ? 0 : errno;
    return close(descriptor) != 0 && !cause ? errno : cause;
}

static int replace_file(const char *target, mode_t mode, const void *bytes, long count)
{
    const char *slash = strrchr(target, '/');
    char *temporary =
        (char *)strf("%.*s.mdslab-XXXXXX", slash ? (int)(slash - target + 1) : 0, target);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return errno;
    fchmod(descriptor, mode);
    int cause = write_and_close(descriptor, bytes, count, true);
    if (!cause && rename(temporary, target) != 0)
        cause = errno;
    if (cause)
        unlink(temporary);
    return cause;
}

void file_write(const char *path, const void *bytes, long count)
{
    char resolved[PATH_MAX];
    struct stat old;
    const char *target = expand_home(path);
    int cause;
    if (stat(target, &old) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        cause = replace_file(target, 0666 & ~mask, bytes, count);
    } else if (!S_ISREG(old.st_mode)) { /* a device or a pipe must not be replaced */
        cause = write_and_close(open(target, O_WRONLY), bytes, count, false);
    } else if (access(target, W_OK) != 0 || !realpath(target, resolved)) {
        cause = errno;
    } else {
        cause = replace_file(resolved, old.st_mode & 0777, bytes, count);
    }
    if (cause == ENOENT)
        fail("cannot write %s: its folder does not exist\ncreate the folder, or choose another",
             str_cited(path));
    if (cause)
        fail("cannot write %s: %s\nchoose another place; any earlier file there is untouched",
             str_cited(path), strerror(cause));
}
