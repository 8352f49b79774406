#include "builtins/lessons.h"

#include "base/file.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

static const char *lesson_folder(void)
{
    char program[PATH_MAX] = "";
    char *slash =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    const char *beside = slash ? str_slice(program, slash - program) : LESSON_DIR;
    const char *candidates[] = {
        getenv("MDSLAB_LESSONS"), strf("%s/../share/mdslab/examples", beside),
        strf("%s/examples", beside), strf("%s/../examples", beside), LESSON_DIR};
    for (long i = 0; i < COUNT_OF(candidates); i++)
        if (candidates[i] && file_exists(strf("%s/tour.mds", candidates[i])))
            return candidates[i];
    fail("the lessons are not in %s\ninstall them with make install, or set MDSLAB_LESSONS to "
         "their folder",
         LESSON_DIR);
}

/* The numbered lessons come first. */
static int compare_names(const void *a, const void *b)
{
    return strcmp(((const Value *)a)->string, ((const Value *)b)->string);
}

static void close_folder(void *block) { closedir(*(DIR **)block); }

const List *lesson_names(void)
{
    List *names = list_new(32);
    DIR **folder = NEW(DIR *);
    if (!(*folder = opendir(lesson_folder())))
        fail("cannot list the lessons in %s", lesson_folder());
    mem_on_free(folder, close_folder);
    for (const struct dirent *entry; (entry = readdir(*folder));)
        if (str_ends(entry->d_name, ".mds") && *entry->d_name != '.')
            list_push(names,
                      value_string(str_slice(entry->d_name, (long)strlen(entry->d_name) - 4)));
    qsort(names->items, names->count, sizeof(Value), compare_names);
    return names;
}

static const char *path_of(const char *name) { return strf("%s/%s.mds", lesson_folder(), name); }

const char *lesson_path(const char *wanted)
{
    const List *names = lesson_names();
    const char *found = NULL;
    long matches = 0;
    wanted = str_ends(wanted, ".mds") ? str_slice(wanted, (long)strlen(wanted) - 4) : wanted;
    for (long i = 0; i < names->count; i++) {
        const char *name = names->items[i].string, *title = name + strspn(name, "0123456789-");
        if (str_equal(name, wanted) || str_equal(title, wanted) ||
            (title > name && str_equal(strf("%ld", strtol(name, NULL, 10)), wanted)))
            return path_of(name);
        if (strstr(name, wanted) && !isdigit((unsigned char)*wanted)) {
            found = name;
            matches++;
        }
    }
    if (matches != 1)
        fail("%s lesson is called %s\nlesson() lists them", matches ? "more than one" : "no",
             str_cited(wanted));
    return path_of(found);
}

const char *lesson_index(void)
{
    const List *names = lesson_names();
    Text text = text_new();
    for (long i = 0; i < names->count; i++) {
        const char *heading = file_read(path_of(names->items[i].string));
        heading += strspn(heading, "# ");
        text_addf(text, "  %-20s %s\n", names->items[i].string, str_first_line(heading));
    }
    text_add(text, "Start one with lesson(3) or lesson(\"tour\").\n");
    return text_string(text);
}
