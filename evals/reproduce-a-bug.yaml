# forgent-wizard ab run NAME none --tasks evals/reproduce-a-bug.yaml
tasks:
  - id: force-a-timeout
    prompt: |
      quickest way to make a request time out locally so i can hit my except requests.ReadTimeout branch

  - id: drafts-vanish-reviews
    prompt: |
      all i have is app store reviews

      "lost my whole entry AGAIN. wrote for 20 min, went to add a photo, gone"
      "came back after a phone call and it was blank"
      "was fine until the last update"
      "works at home but eats my notes on the train"

      journaling app, swiftui + core data w/ cloudkit sync. nothing in crashlytics. QA tried for two days on a new iphone and cant get it. how do we reproduce

  - id: coupon-used-twice
    prompt: |
      single use coupons in our shop get redeemed twice maybe once a week. i clicked as fast as i could on localhost and cant make it happen. need something that reproduces it every time. rails 7, postgres, rspec

      def redeem!(code, order)
        coupon = Coupon.find_by!(code: code)
        raise AlreadyUsed if coupon.used_at
        Coupon.transaction do
          order.apply_discount!(coupon.amount)
          coupon.update!(used_at: Time.current)
        end
      end

      prod log:
      14:02:11.482 pid=311 redeem coupon=8812 order=5501
      14:02:11.497 pid=318 redeem coupon=8812 order=5502

  - id: birthday-off-by-one
    prompt: |
      ticket: "my birthday shows one day early on my profile". 11 reports, from US, Canada and Brazil. we're in Berlin and nobody can reproduce. want exact steps and a failing vitest, no fix yet

      // api returns { "birthday": "1990-06-15" }
      export function formatBirthday(iso: string) {
        return new Date(iso).toLocaleDateString('en-US', { month: 'long', day: 'numeric' });
      }
