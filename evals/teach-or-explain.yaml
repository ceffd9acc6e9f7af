# forgent-wizard ab run NAME none --tasks evals/teach-or-explain.yaml
tasks:
  - id: tilde-or-caret
    prompt: |
      ~1.2.3 vs ^1.2.3 in package.json?

  - id: consistency-words
    prompt: |
      i keep reading about consistency and it seems to mean something different every time. acid, cap, eventual, serializable, linearizable.. we have postgres with a replica and some dynamo. i nod along in meetings. help me actually understand it

  - id: borrow-after-push
    prompt: |
      coming from java, week 2 of rust. i dont want just the fix, i want to get why this is a problem. im only adding to the END, the first element isnt touched

      fn main() {
          let mut names = vec![String::from("a")];
          let first = &names[0];
          names.push(String::from("b"));
          println!("{first}");
      }

      error[E0502]: cannot borrow `names` as mutable because it is also borrowed as immutable

  - id: p-value-for-a-pm
    prompt: |
      our ab test came back p=0.03 so theres a 97% chance the new checkout is better right? im a PM and have to explain it at standup tomorrow. no formulas pls
