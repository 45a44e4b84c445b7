/*
 * A curses program that edits the screen at random, and reports what it then believes is shown.
 *
 *   editor SEED EDITS ROUNDS [REPORT]
 *
 * A round is EDITS edits, and ends with "round-N-done" on the screen. With REPORT, each round adds a line of JSON to
 * that file and then waits for a key. Without it the rounds just follow each other, so the output can be captured.
 */
#include <curses.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t state;

/* From 0 to limit - 1. rand() would give a different run on each C library. */
static int below(int limit) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (int)((state >> 33) % (unsigned)limit);
}

/* A third of all places are on an edge or next to the far one. */
static int place(int size) {
  const int edges[] = {0, size - 2, size - 1};
  return below(3) ? below(size) : edges[below(3)];
}

/* Where the tilde is a lead-in, curses prints a grave accent for it and still believes in the tilde. */
static chtype printable(void) { return (chtype)(' ' + below(tigetflag("hz") > 0 ? 94 : 95)); }

/*
 * With no insert mode, curses cannot write the last cell without scrolling, and skips it while believing otherwise.
 * So there that cell is kept blank, by giving curses enough beside it to clear that it erases to the end of the line.
 *
 * A VT100 wraps a character in one row's last column that comes straight after one in another's, and curses does not
 * know it. So on a terminal that delays its wrap, the last column is kept blank.
 */
static void show(void) {
  int row, column;
  getyx(stdscr, row, column);
  for (int each = 0; tigetflag("xenl") > 0 && each < LINES; each++) {
    move(each, COLS - 1);
    clrtoeol();
  }
  if (!has_ic()) {
    mvaddstr(LINES - 1, COLS - 8, "erase me");
    refresh();
    move(LINES - 1, COLS - 8);
    clrtoeol();
  }
  move(row, column);
  refresh();
}

static void words(int length) {
  static const char *const WORDS[] = {"the ", "tube ", "glows ", "green, ", "and ", "a ", "cursor ", "waits. ", "READY "};
  while (length > 0) {
    const char *word = WORDS[below(sizeof WORDS / sizeof *WORDS)];
    addstr(word);
    length -= (int)strlen(word);
  }
}

static void scroll_rows(int top, int bottom, int by) {
  setscrreg(top, bottom);
  scrollok(stdscr, TRUE);
  scrl(by);
  scrollok(stdscr, FALSE);
  setscrreg(0, LINES - 1);
}

static void edit(void) {
  const int kind = below(100), times = 1 + below(4), row = place(LINES), column = place(COLS);
  if (below(4)) move(row, column);
  if (below(4) == 0) standout();
  if (kind < 25) words(1 + below(120));
  else if (kind < 45) for (int left = 1 + below(30); left > 0; left--) addch(printable());
  else if (kind < 53) for (int left = times; left > 0; left--) insch(printable());
  standend();
  if (kind < 53) return;
  if (kind < 61) for (int left = times; left > 0; left--) delch();
  else if (kind < 67) insdelln(times);
  else if (kind < 73) insdelln(-times);
  else if (kind < 79) scroll_rows(0, LINES - 1, times);
  else if (kind < 82) scroll_rows(0, LINES - 1, -times);
  else if (kind < 86) scroll_rows(row / 2, LINES - 1 - row / 3, below(2) ? times : -times);
  else if (kind < 93) clrtoeol();
  else if (kind < 95) clrtobot();
  else if (kind < 96) clear();
  else if (kind < 97) clearok(stdscr, TRUE);
}

static void report_rows(FILE *report, const char *field, int marks) {
  fprintf(report, "\"%s\":[", field);
  for (int row = 0; row < LINES; row++) {
    fputs(row ? ",\"" : "\"", report);
    for (int column = 0; column < COLS; column++) {
      const chtype cell = mvinch(row, column);
      fprintf(report, "\\u%04x", marks ? (cell & A_STANDOUT ? '#' : ' ') : (int)(cell & A_CHARTEXT));
    }
    fputc('"', report);
  }
  fputs("],", report);
}

/* Written before the round's end is shown, so whoever has seen that can read this. */
static void report_screen(FILE *report) {
  int row, column;
  getyx(stdscr, row, column);
  fputc('{', report);
  report_rows(report, "lines", 0);
  report_rows(report, "marked", 1);
  fprintf(report, "\"cursor\":{\"row\":%d,\"col\":%d}}\n", row, column);
  fflush(report);
  move(row, column);
}

int main(int argc, char **argv) {
  FILE *report = argc > 4 ? fopen(argv[4], "w") : NULL;
  if (argc < 4 || (argc > 4 && !report)) {
    fputs("Usage: editor SEED EDITS ROUNDS [REPORT], where REPORT is a file that can be written.\n", stderr);
    return 2;
  }
  state = strtoull(argv[1], NULL, 10);
  initscr();
  cbreak();
  noecho();
  idlok(stdscr, TRUE);
  typeahead(-1);
  for (int round = 1; round <= atoi(argv[3]); round++) {
    for (int left = atoi(argv[2]); left > 0; left--) {
      edit();
      if (below(3) == 0) show();
    }
    /* A cleared row, so that the words come whole, in order and last. */
    move(below(LINES), 0);
    clrtoeol();
    show();
    printw("round-%d-done", round);
    if (report) report_screen(report);
    refresh();
    if (report && getch() == ERR) break;
  }
  endwin();
  return 0;
}
