// What all three manuals say alike (1500 4.4 and 4.5.2, 1420 4.3 and 4.4, Esprit 6.2 and 6.3). Each model's suite
// runs these. `end` is what ends a reply, and `nul` what follows a turnaround character.

export function familyTranscripts(transcript, { end = 'CR', nul = '' } = {}) {
  transcript(
    'it starts with foreground spaces, and enters background',
    `
    marked   row 23 "#"*80
    receive  "AB" LI US "CD" LI EM "E"
    text     row 0 "ABCDE"
    marked   row 0 "  ## " "#"*75
    lit      foreground {"level": 1, "reverse": false, "underline": false, "blink": null}
  `,
  );

  transcript(
    'home, up and down stop at the edges and change nothing',
    `
    receive  "AB" LI FF
    cursor   row 0 column 2
    receive  LI VT LI VT LI FF
    cursor   row 1 column 2
    receive  LI DC1 b w LI VT
    cursor   row 23 column 2
    receive  LI DC2
    cursor   row 0 column 0
    text     row 0 "AB"
  `,
  );

  transcript(
    'left and right wrap, but not off the screen',
    `
    receive  BS
    cursor   row 0 column 0
    receive  LF BS
    cursor   row 0 column 79
    receive  DLE
    cursor   row 1 column 0
    receive  "A" BS DLE
    text     row 1 "A"
    receive  LI DC1 O w DLE
    cursor   row 23 column 79
  `,
  );

  transcript(
    'an address is column then row, in any of the ranges of the chart',
    `
    receive  LI DC1 j g
    cursor   row 7 column 10
    receive  LI DC1 ( %
    cursor   row 5 column 40
    receive  LI DC1 US W
    cursor   row 23 column 31
    receive  LI DC1 P CAN
    cursor   row 23 column 79
    receive  LI DC1 _ @
    cursor   row 0 column 79
    receive  LI DC1 \` x
    cursor   row 23 column 0
  `,
  );

  transcript(
    'coordinates are data even when they are CR, LF or a lead-in',
    `
    receive  LI DC1 CR LF
    cursor   row 10 column 13
    receive  LI DC1 ESC ESC
    cursor   row 23 column 27
    receive  LI DC1 ~ b "OK"
    text     row 2 column 30 "OK"
  `,
  );

  transcript(
    'bit 8 is dropped, and curses may write coordinate 0 with it',
    `
    receive  0xc1 LI 0x91 0x9f 0xe1
    text     row 0 "A"
    cursor   row 1 column 31
    receive  LI DC1 0x80 0x80
    cursor   row 0 column 0
  `,
  );

  transcript(
    'send cursor address uses the bracketed codes',
    `
    receive  LI ENQ
    sent     0x60 0x60 ${end}
    receive  LI DC1 ( e LI ENQ
    sent     0x28 0x65 ${end}
    receive  LI DC1 US w LI ENQ
    sent     DEL w ${end}
    receive  DLE LI ENQ
    sent     SP w ${end}
  `,
  );

  transcript(
    'the last cell scrolls at once, as does LF on the bottom row',
    `
    receive  "ONE" CR LF "TWO" CR LF "THREE" LI DC1 N w "AB"
    text     row 0 "TWO"
    text     row 22 column 78 "AB"
    cursor   row 23 column 0
    receive  "C" LF
    text     row 0 "THREE"
    marked   row 23 "#"*80
    cursor   row 23 column 1
  `,
  );

  transcript(
    'with auto LF, CR starts a new line and LF is ignored',
    { 'auto-lf': 'on' },
    `
    receive  "A" CR LF "B" LF "C"
    text     row 1 "BC"
    receive  LI DC1 a w CR
    text     row 0 "BC"
    cursor   row 23 column 0
  `,
  );

  transcript(
    'the clears leave foreground spaces',
    `
    receive  "X"*240 LI DC1 c \` LI SI
    text     row 0 "XXX"
    marked   row 0 "   " "#"*77
    text     row 1 "X"*80
    cursor   row 0 column 3
    receive  LF LI CAN
    text     row 1 "XXX"
    marked   row 2 "#"*80
    cursor   row 1 column 3
    receive  LI FS
    text     row 0 ""
    marked   row 0 "#"*80
    cursor   row 0 column 0
  `,
  );

  transcript(
    'insert and delete line leave foreground spaces and move to column 0',
    `
    receive  "A" CR LF "B" LI DC1 \` w "Z" LI DC1 e a LI SUB
    text     row 1 ""
    marked   row 1 "#"*80
    text     row 2 "B"
    text     row 23 ""
    cursor   row 1 column 0
    receive  LI DC1 \` w "Y" LI DC1 e \` LI DC3
    text     row 1 "B"
    text     row 22 "Y"
    marked   row 23 "#"*80
    cursor   row 0 column 0
  `,
  );

  transcript(
    'field tab passes over the rest of this field and the background after it',
    `
    receive  "A:" DLE DLE "B:" LI DC2 HT
    cursor   row 0 column 2
    receive  HT
    cursor   row 0 column 6
  `,
  );

  transcript(
    'an invalid command, a second lead-in included, is dropped with its lead-in',
    `
    receive  "A" LI Q "B" LI LI "C" LI CR "D" LI BEL NUL DEL ETX FF DC2 "E"
    text     row 0 "ABCDE"
  `,
  );

  transcript(
    'the alarm',
    `
    receive  BEL BEL
    bell     2
  `,
  );

  transcript(
    'a locked keyboard sends nothing until it is unlocked or the power is cycled',
    `
    receive  LI NAK
    press    A RETURN KP1
    type     "b"
    receive  LI ACK
    press    A
    sent     a
    receive  LI NAK LI US "X" LI
    power
    bell     ${nul ? 1 : 0}
    press    A
    sent     a
    receive  "Q"
    text     row 0 "Q"
    marked   row 0 column 0 " #"
  `,
  );

  transcript(
    'in full duplex a key only sends',
    `
    press    A SHIFT+A CTRL+C 1 SHIFT+1 SPACE ESC RETURN LINE_FEED BACK_SPACE TAB
    sent     a A ETX 1 ! SP ESC CR LF BS HT
    text     row 0 ""
    cursor   row 0 column 0
  `,
  );

  transcript(
    'in half duplex a key sends and acts',
    { duplex: 'half' },
    `
    type     "A"
    sent     A
    press    LINE_FEED
    sent     LF
    cursor   row 1 column 1
    press    BACK_SPACE
    sent     BS
    cursor   row 1 column 0
    press    B
    sent     b
    press    RETURN
    sent     CR ${nul}
    cursor   row 1 column 0
    text     row 0 "A"
    text     row 1 "b"
  `,
  );

  transcript(
    'the numeric pad ignores SHIFT and CTRL',
    `
    press    KP0 KP1 KP2 KP3 KP4 KP5 KP6 KP7 KP8 KP9 KP_COMMA KP_PERIOD SHIFT+KP1 CTRL+KP2
    sent     "0123456789,.12"
  `,
  );

  transcript(
    'BACK SPACE can send DEL',
    { backspace: 'del' },
    `
    press    BACK_SPACE CTRL+H
    sent     DEL BS
  `,
  );

  transcript(
    'what is received also goes to the auxiliary port, and in half duplex what is keyed',
    `
    receive  "A" 0xc2 LI DC2 CR
    printed  "AB" LI DC2 CR
    press    C
    sent     c
    printed
    switch   duplex half
    press    D
    sent     d
    printed  d
  `,
  );

  transcript(
    'the interface follows the switches',
    { baud: '110', parity: 'mark', duplex: 'half' },
    `
    line     {"baud": 110, "dataBits": 7, "parity": "one", "stopBits": 2, "modemLines": true}
    line     {"turnaround": [13, 3, 4${nul ? ', 0' : ''}]}
    switch   interface current-loop
    line     {"modemLines": false}
  `,
  );
}

/** For the two models that can switch the port (1420 4.4, Esprit 6.3.4). */
export function auxTranscripts(transcript) {
  transcript(
    'the auxiliary port is turned off, on, and on without display',
    `
    receive  "A" LI ? "B" LI / "C" LI * "D" CR LI FS LI DC1 BEL LI / "E" LI * "F" LI ? "G"
    printed  "ACD" CR LI FS LI DC1 BEL "EF"
    text     row 0 "ABCEG"
  `,
  );

  transcript(
    'input on the auxiliary port goes to the host, even with its output off',
    `
    receive  LI ?
    aux      "HI" 0x8d
    sent     "HI" CR
    text     row 0 ""
  `,
  );

  transcript(
    'without wrap the last column is overwritten',
    { wrap: 'off' },
    `
    receive  "-"*79 "ABC"
    text     row 0 "-"*79 "C"
    cursor   row 0 column 79
  `,
  );

  transcript(
    'a tilde is displayed when ESC is the lead-in',
    { 'lead-in': 'esc' },
    `
    receive  "A~B"
    text     row 0 "A~B"
  `,
  );
}
