# forgent-wizard ab run NAME none --tasks evals/improve-readability.yaml
tasks:
  - id: inherited-r-script
    prompt: |
      inherited from a phd student, goes in the supplement of our paper so it needs to be understandable. not totally sure what all of it does. numbers cant change

      d <- read.csv("final2_NEW.csv")
      d <- d[-c(14,87),]
      d[d==-99] <- NA
      x <- d[,5:16]
      x[,c(2,7,9)] <- 6-x[,c(2,7,9)]
      d$s <- rowMeans(x,na.rm=T)
      d$s[rowSums(is.na(x))>3] <- NA
      dd <- d[d$t>120,]
      # dd <- dd[dd$s<4.8,]
      dd$g <- as.numeric(as.factor(dd$cond))-1
      r <- c()
      for(i in 1:2000){k <- dd[sample(nrow(dd),replace=T),]; r <- c(r,coef(lm(s~g+k[,3],k))[2])}
      quantile(r,c(.05,.95)) # 95% CI

  - id: subquery-pileup
    prompt: |
      reviewer said he cant follow this. tidy it up, same results. bigquery

      select a.id,a.n,(select count(*) from shop.orders x where x.cid=a.id and x.st<>'X') c,case when b.t>1000 then 'A' when b.t>100 then 'B' else 'C' end s from (select id,name n from shop.customers where deleted_at is null and email not like '%@example.com') a left join (select cid,sum(amt) t from (select * from shop.orders where dt>=date_sub(current_date(),interval 365 day)) where st='P' group by 1) b on b.cid=a.id order by 4,3 desc

  - id: double-negative-check
    prompt: |
      nicer way to write if (!(!user.isActive || user.isBanned == true)) ? both are plain booleans

  - id: nested-shipping-cost
    prompt: |
      make this readable. same behaviour, and the signature has to stay

      public double calc(Order o, boolean f) {
          double r = 0;
          if (o != null) {
              if (o.getItems().size() > 0) {
                  if (o.getCountry().equals("US")) {
                      if (o.getTotal() > 50) {
                          if (f) { r = 9.99; } else { r = 0; }
                      } else {
                          if (f) { r = 14.99; } else { r = 4.99; }
                      }
                  } else {
                      r = 19.99;
                      if (f) r = r * 2;
                      if (o.getTotal() >= 200) r = r - 10;
                  }
              }
          } else {
              r = -1;
          }
          return r;
      }

      f is express shipping
