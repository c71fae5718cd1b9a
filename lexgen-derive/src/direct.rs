//! Prints one mode's scan plan as a function.
//!
//! Variables start with `__` and methods are called by their paths, so that no constant or trait in
//! the user's scope is taken for one.

use std::fmt::Write;

use lexgen_core::compile::Compiled;
use lexgen_core::ids::ClassId;
use lexgen_core::plan::{
    Advance, Arm, Dispatch, Exit, Jump, LIKELY, Node, Plan, RunGroups, Step, Stmt, Subject,
};
use lexgen_core::tables::{Image, bitmap};
use lexgen_core::{ModeId, RuleId};

use crate::codes::Codes;
use crate::literal::{Statics, pattern};
use crate::runs;

macro_rules! emit {
    ($printer:expr, $($format:tt)*) => {{ let _ = write!($printer.out, $($format)*); }};
}

pub struct Printer<'a> {
    compiled: &'a Compiled,
    image: &'a Image,
    codes: &'a Codes,
    mode: ModeId,
    plan: &'a Plan,
    statics: &'a mut Statics,
    runs: &'a RunGroups,
    out: String,
}

impl<'a> Printer<'a> {
    /// The function `scan_N`, for mode number N.
    pub fn function(
        compiled: &'a Compiled,
        image: &'a Image,
        codes: &'a Codes,
        mode: ModeId,
        plan: &'a Plan,
        statics: &'a mut Statics,
        runs: &'a RunGroups,
    ) -> String {
        let mut printer =
            Self { compiled, image, codes, mode, plan, statics, runs, out: String::new() };
        printer.statements(&plan.body);
        format!(
            "#[inline(always)]
            fn scan_{}<P: Pass>(__bytes: &[u8], mut __at: usize, __memo: &mut Memory) -> Found {{
                let __len = <[u8]>::len(__bytes);
                let mut __start = __at;
                let mut __mark = __at;
                let mut __marked: u32;
                let mut __entry: u32 = 0;
                let __code: u32 = 'found: {{ {} }};
                Found {{ code: __code, start: __start, end: __at }}
            }}",
            mode.index(),
            printer.out,
        )
    }

    fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            match statement {
                Stmt::Block(node, body) => {
                    emit!(self, "'to_{}: {{", node.index());
                    self.statements(body);
                    emit!(self, "}}");
                }
                Stmt::Loop(node, body) => {
                    emit!(self, "'at_{}: loop {{", node.index());
                    self.statements(body);
                    emit!(self, "}}");
                }
                Stmt::Node(node, jumps) => self.node(&self.plan.nodes[node.index()], jumps),
            }
        }
    }

    fn node(&mut self, node: &Node, jumps: &[Jump]) {
        node.steps.iter().for_each(|step| self.step(step));
        let arms: Vec<(&Arm, &Jump)> = node.arms.iter().zip(jumps).collect();
        match node.subject {
            _ if arms.is_empty() => {}
            Subject::Byte => {
                emit!(self, "if __at < __len {{");
                self.choose("__bytes[__at]", &arms);
                emit!(self, "}}");
            }
            Subject::ByteByTable { passes_space, likely } => {
                emit!(self, "if __at < __len {{ let mut __byte = __bytes[__at];");
                if passes_space {
                    emit!(
                        self,
                        "if __byte == 32 && __at + 1 < __len {{ __at += 1; __start = __at; __byte = __bytes[__at]; }}"
                    );
                }
                self.choose_by_table(node, &arms, likely);
                emit!(self, "}} else {{ <P as Pass>::cold(); }}");
            }
            Subject::WideRun(ref classes) => {
                let run = self.wide_run(classes);
                emit!(self, "let __end = {run}; if __end > __at {{ __at = __end;");
                self.jump(arms[0].1);
                emit!(self, "}}");
            }
            Subject::Class => {
                emit!(
                    self,
                    "<P as Pass>::cold(); let (__class, __width) = Classes::of_wide(&CLASSES, __bytes, __at);"
                );
                self.choose("__class", &arms);
            }
            Subject::Test(predicate) => {
                emit!(
                    self,
                    "if Tables::holds::<P>(TABLES, {}, __bytes, __at) {{",
                    predicate.index()
                );
                self.jump(arms[0].1);
                emit!(self, "}}");
            }
            Subject::Marked => self.choose("__marked", &arms),
            Subject::Entry => self.choose("__entry", &arms),
        }
        self.jump(&jumps[node.arms.len()]);
    }

    fn choose(&mut self, subject: &str, arms: &[(&Arm, &Jump)]) {
        emit!(self, "match {subject} {{");
        for (arm, jump) in arms {
            self.arm(&pattern(&arm.ranges()), arm.advance, jump);
        }
        emit!(self, "_ => {{}} }}");
    }

    fn choose_by_table(&mut self, node: &Node, arms: &[(&Arm, &Jump)], likely: Option<usize>) {
        let plain_code =
            |rule| Some(usize::from(self.code(rule))).filter(|&code| code < self.codes.plain.len());
        let Dispatch { table, tokens, least, numbered } =
            Dispatch::of(&node.arms, likely, &plain_code);
        let table = self.statics.hot(&table);
        emit!(self, "let __arm = ({table})[__byte as usize] as u32;");
        if let Some((arm, jump)) = likely.map(|index| arms[index]) {
            emit!(self, "if __arm >= {LIKELY} {{");
            self.take(arm.advance, jump);
            emit!(self, "}}");
        }
        if tokens > 0 {
            emit!(self, "if __arm < {tokens} {{ __at += 1; break 'found __arm + {least}; }}");
        }
        emit!(self, "match __arm {{");
        for (entry, index) in numbered {
            self.arm(&entry.to_string(), arms[index].0.advance, arms[index].1);
        }
        emit!(self, "_ => {{}} }}");
    }

    /// An expression for where a run of `classes` ends.
    fn wide_run(&mut self, classes: &[ClassId]) -> String {
        let alphabet = &self.compiled.stages.alphabet;
        let mut members = vec![0; alphabet.class_count()];
        classes.iter().for_each(|class| members[class.index()] = 1);
        let [members, bitmap] =
            [members, bitmap(alphabet, classes)].map(|it| self.statics.add(&it));
        format!(
            "WideRun::run(
                const {{ &WideRun {{ bitmap: {bitmap}, members: {members}, classes: &CLASSES }} }},
                __bytes,
                __at,
            )"
        )
    }

    fn arm(&mut self, pattern: &str, advance: Advance, jump: &Jump) {
        emit!(self, "{pattern} => {{");
        self.take(advance, jump);
        emit!(self, "}}");
    }

    fn take(&mut self, advance: Advance, jump: &Jump) {
        self.out += match advance {
            Advance::Stay => "",
            Advance::Byte => "__at += 1;",
            Advance::Char => "__at += __rt::width(__bytes[__at]);",
            Advance::Decoded => "__at += __width;",
        };
        self.jump(jump);
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Begin => {
                self.leave_if_cut_off();
                emit!(self, "__start = __at; __marked = NO_MATCH;");
            }
            Step::AvoidOverrun => {
                emit!(
                    self,
                    "if Memory::covers(__memo, __at) {{ <P as Pass>::cold(); break 'found CAREFUL; }}"
                )
            }
            Step::Run(run) => self.out += &runs::statement(self.runs, run),
            Step::RunWide(classes) => {
                let run = self.wide_run(classes);
                emit!(self, "<P as Pass>::cold(); __at = {run};");
            }
            Step::Mark(None) => emit!(self, "__mark = __at;"),
            Step::Mark(Some(rule)) => emit!(self, "__mark = __at; __marked = {};", rule.index()),
            Step::Restore { overrun } => {
                self.leave_if_cut_off();
                emit!(self, "<P as Pass>::cold();");
                self.leave_if_too_far_back("__mark");
                if *overrun {
                    emit!(
                        self,
                        "if !Memory::may_go_back(__memo, __start, __at - __mark) {{ break 'found CAREFUL; }}"
                    );
                }
                emit!(self, "<P as Pass>::extra_steps(__at - __mark); __at = __mark;");
            }
            Step::DropLookAhead(trail) => {
                self.leave_if_cut_off();
                let trail = trail.map(|entry| self.image.start(entry));
                emit!(
                    self,
                    "let __end = <__Automaton as Automaton>::token_end::<P>(Trail::{trail:?}, __bytes, __start, __at);"
                );
                self.leave_if_too_far_back("__end");
                emit!(self, "__at = __end;");
            }
            Step::SetEntry(entry) => emit!(self, "__entry = {entry};"),
        }
    }

    /// In a stream, before the code forgets how far it has read. The stream checks the exits itself.
    fn leave_if_cut_off(&mut self) {
        let margin = self.compiled.margin();
        emit!(
            self,
            "if <P as Pass>::STREAM && __at + {margin} >= __len {{ <P as Pass>::cold(); break 'found CAREFUL; }}"
        );
    }

    /// For a token list, before the code forgets how far it has read by going back to `position`.
    fn leave_if_too_far_back(&mut self, position: &str) {
        emit!(
            self,
            "if <P as Pass>::is_too_far_back(__at - {position}) {{ break 'found CAREFUL; }}"
        );
    }

    fn jump(&mut self, jump: &Jump) {
        match *jump {
            Jump::Inline(ref code) => self.statements(code),
            Jump::Break(node) => emit!(self, "break 'to_{};", node.index()),
            Jump::Continue(node) => emit!(self, "continue 'at_{};", node.index()),
            Jump::Exit(Exit::Token(rule)) => {
                let code = self.code(rule);
                emit!(self, "break 'found {code};");
            }
            Jump::Exit(Exit::TokenOrKeyword(rule)) => {
                let (mode, code) = (self.mode.index(), self.code(rule));
                emit!(
                    self,
                    "break 'found Keywords::find(&KEYWORDS_{mode}, __bytes, __start, __at, {code});"
                );
            }
            Jump::Exit(Exit::NoMatch) => emit!(self, "<P as Pass>::cold(); break 'found NO_MATCH;"),
            Jump::Exit(Exit::Careful) => emit!(self, "<P as Pass>::cold(); break 'found CAREFUL;"),
        }
    }

    fn code(&self, rule: RuleId) -> u16 {
        self.codes.of_rule[rule.index()]
    }
}
