ARFLAGS = cr

lessonsdir = $(pkgdatadir)/examples
clusterdir = $(lessonsdir)/cluster
completiondir = $(datadir)/bash-completion/completions

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) -I$(srcdir)/src -DLESSON_DIR='"$(lessonsdir)"' \
	$(JANSSON_CFLAGS) $(PNG_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNING_CFLAGS) $(OPENMP_CFLAGS)

# The lane kernels are compiled once for each instruction set; src/minors/lanes.c chooses.
KERNELS = src/minors/lane_kernels.c src/search/sieve_lanes.c
KERNEL_CFLAGS = $(AM_CFLAGS) -ffp-contract=fast
noinst_LIBRARIES = libmdslab.a libportable.a
libportable_a_SOURCES = $(KERNELS)
libportable_a_CFLAGS = $(KERNEL_CFLAGS)
libmdslab_a_LIBADD = $(libportable_a_OBJECTS)
if X86_64
AM_CPPFLAGS += -DHAVE_X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = $(KERNELS)
libavx2_a_CFLAGS = $(KERNEL_CFLAGS) -DSIMD_FOR_AVX2 -mavx2 -mfma
libavx512_a_SOURCES = $(KERNELS)
libavx512_a_CFLAGS = $(KERNEL_CFLAGS) -DSIMD_FOR_AVX512 -mavx512bw -mavx512dq -mavx512vl -mavx512vbmi
libmdslab_a_LIBADD += $(libavx2_a_OBJECTS) $(libavx512_a_OBJECTS)
endif

libmdslab_a_DEPENDENCIES = $(libmdslab_a_LIBADD)
libmdslab_a_SOURCES = \
	src/base/caps.h src/base/display.c src/base/display.h src/base/error.c src/base/error.h \
	src/base/file.c src/base/file.h src/base/job.c src/base/job.h src/base/json.c \
	src/base/json.h src/base/memory.c src/base/memory.h src/base/random.h src/base/text.c \
	src/base/text.h src/algebra/embed.c src/algebra/embed.h src/algebra/field.c \
	src/algebra/field.h src/algebra/flint_compat.h src/algebra/group.c \
	src/algebra/integer.c src/algebra/integer.h src/algebra/linear.c src/algebra/matrix.c \
	src/algebra/matrix.h src/algebra/notation.c src/algebra/notation.h src/algebra/ntt.c \
	src/algebra/ntt.h src/algebra/poly.c src/algebra/poly.h src/algebra/poly_flint.c \
	src/algebra/poly_flint.h src/algebra/polymatrix.c src/algebra/polymatrix.h \
	src/algebra/polymodule.c src/algebra/scalar.c src/algebra/symbols.c \
	src/algebra/symbols.h src/algebra/taylor.c src/minors/deficient.c src/minors/kernel.h \
	src/minors/lanes.c src/minors/lanes.h src/minors/pattern.c src/minors/simd.h \
	src/minors/singular.c src/minors/walk.c src/minors/walk.h src/minors/widest.c \
	src/udm/curve.c src/udm/curve.h src/udm/extend.c src/udm/extend.h src/udm/family.c \
	src/udm/family.h src/udm/hermite.c src/udm/hermite.h src/udm/interpolate.c \
	src/udm/interpolate.h src/udm/measure.c src/udm/related.c src/udm/related.h \
	src/udm/transform.c src/udm/transform.h src/udm/word.c src/udm/word.h src/conv/block.c \
	src/conv/block.h src/conv/code.c src/conv/code.h src/conv/distance.c \
	src/conv/distance.h src/conv/distance_methods.h src/conv/distance_rank.c \
	src/conv/distance_trellis.c src/conv/feedback.c src/conv/sliding.c src/conv/stream.c \
	src/conv/stream.h src/conv/trellis.c src/conv/trellis.h src/conv/viterbi.c \
	src/conv/window.c src/conv/wrs.c src/conv/wrs.h src/conv/wrs_size.c \
	src/search/checkpoint.c src/search/checkpoint.h src/search/code_space.c \
	src/search/search.c src/search/search.h src/search/sieve.c src/search/sieve.h \
	src/search/simulate.c src/search/simulate.h src/search/spaces.h \
	src/search/strongly_mds.c src/search/superregular.c src/search/udm_space.c \
	src/lang/access.c src/lang/access.h src/lang/arithmetic.c src/lang/builtin.c \
	src/lang/builtin.h src/lang/call.c src/lang/compare.c src/lang/convert.c \
	src/lang/convert.h src/lang/eval.c src/lang/eval.h src/lang/execute.c src/lang/lexer.c \
	src/lang/lexer.h src/lang/mapping.c src/lang/mapping.h src/lang/operators.h \
	src/lang/parse_expression.c src/lang/parse_statement.c src/lang/parser.c \
	src/lang/parser.h src/lang/property.c src/lang/run.c src/lang/run.h src/lang/session.c \
	src/lang/session.h src/lang/source.c src/lang/source.h src/lang/syntax.h \
	src/lang/value.c src/lang/value.h src/lang/variables.c src/lang/variables.h \
	src/formats/chart.c src/formats/chart.h src/formats/dnet.c src/formats/drawing.h \
	src/formats/entry.c src/formats/entry.h src/formats/export.h \
	src/formats/export_program.c src/formats/export_table.c src/formats/font.c \
	src/formats/json.h src/formats/json_read.c src/formats/json_write.c \
	src/formats/picture.c src/formats/picture.h src/formats/png.c src/formats/print.c \
	src/formats/print.h src/formats/read.c src/formats/read.h src/formats/sheet.c \
	src/formats/sheet.h src/formats/sheet_brackets.c src/formats/sheet_field.c \
	src/formats/sheet_latex.c src/formats/sheet_lines.c src/formats/svg.c \
	src/formats/table.c src/formats/table.h src/builtins/block_codes.c \
	src/builtins/builtins.c src/builtins/builtins.h src/builtins/convolutional.c \
	src/builtins/distances.c src/builtins/fields.c src/builtins/files.c src/builtins/help.c \
	src/builtins/help.h src/builtins/lessons.c src/builtins/lessons.h src/builtins/lists.c \
	src/builtins/matrices.c src/builtins/polynomials.c src/builtins/searches.c \
	src/builtins/session.c src/builtins/simulation.c src/builtins/structure.c \
	src/builtins/trace.c src/builtins/trace.h src/builtins/udms.c src/builtins/words.c \
	src/builtins/wrs_codes.c

CORE = libmdslab.a $(JANSSON_LIBS) $(PNG_LIBS)

bin_PROGRAMS = mdslab
mdslab_LDADD = $(CORE) $(READLINE_LIBS) $(NCURSES_LIBS)
mdslab_DEPENDENCIES = libmdslab.a
mdslab_SOURCES = \
	ui/completion.c ui/completion.h ui/console.c ui/console.h ui/editor.c ui/editor.h \
	ui/main.c ui/options.c ui/options.h ui/piped.c ui/piped.h ui/repl.c ui/repl.h \
	ui/signals.c ui/signals.h ui/screens/canvas.c ui/screens/canvas.h \
	ui/screens/channel_screen.c ui/screens/code_screen.c ui/screens/edits.c \
	ui/screens/edits.h ui/screens/explain.c ui/screens/matrix_screen.c ui/screens/pane.c \
	ui/screens/pane.h ui/screens/pixels.c ui/screens/screen.c ui/screens/screen.h \
	ui/screens/screens.c ui/screens/screens.h ui/screens/step_gauss.c \
	ui/screens/step_newton.c ui/screens/step_stream.c ui/screens/step_viterbi.c \
	ui/screens/stepper.c ui/screens/stepper.h ui/screens/stream_screen.c ui/screens/strip.c \
	ui/screens/strip.h ui/screens/terminal.c ui/screens/terminal.h


dist_man_MANS = man/mdslab.1
dist_completion_DATA = completion/mdslab
dist_cluster_SCRIPTS = examples/cluster/merge examples/cluster/run-parallel
dist_cluster_DATA = examples/cluster/shard.mds examples/cluster/slurm.sbatch
dist_lessons_DATA = \
	examples/01-fields.mds examples/02-first-udm.mds examples/03-erasing-channels.mds \
	examples/04-newton.mds examples/05-pascal.mds examples/06-bounds-and-curves.mds \
	examples/07-column-distances.mds examples/08-strongly-mds.mds examples/09-feedback.mds \
	examples/10-wrs-codes.mds examples/11-research-search.mds examples/12-fading.mds \
	examples/13-bursts.mds examples/14-wrs-table.mds examples/15-wrs-basic.mds \
	examples/tour.mds
dist_doc_DATA = \
	README.md docs/architecture.md docs/files.md docs/functions.md docs/language.md \
	docs/limits.md docs/mathematics.md docs/performance.md docs/screens.md docs/searches.md
EXTRA_DIST = bootstrap man/head.man man/tail.man

# The reference comes from the help table, and is committed so that it can be read unbuilt.
reference.md: mdslab$(EXEEXT)
	$(AM_V_GEN)LC_ALL=C.UTF-8 ./mdslab --reference=markdown >$@
reference.man: mdslab$(EXEEXT) man/head.man man/tail.man
	$(AM_V_GEN)LC_ALL=C.UTF-8 ./mdslab --reference=man | \
		cat $(srcdir)/man/head.man - $(srcdir)/man/tail.man >$@
reference: reference.md reference.man
	cp reference.md $(srcdir)/docs/functions.md
	cp reference.man $(srcdir)/man/mdslab.1
check-reference: reference.md reference.man
	@cmp reference.md $(srcdir)/docs/functions.md && cmp reference.man $(srcdir)/man/mdslab.1 || \
		{ echo 'The reference is stale: run make reference'; exit 1; }
CLEANFILES = reference.md reference.man
.PHONY: reference check-reference

uninstall-hook:
	-rmdir $(DESTDIR)$(clusterdir) $(DESTDIR)$(lessonsdir) $(DESTDIR)$(pkgdatadir) $(DESTDIR)$(docdir)

include tests/tests.am
