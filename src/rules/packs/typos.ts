import type { Rule } from "../rule";
import { languageChoice } from "./languages";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

/**
 * Each word, and its misspellings. None of those is a word in any spelling of English, or as close
 * to another word: that rules out `wich`, `thru`, `cant`, `wont`, `loosing` and `calender`. A `+` is
 * a space. Most slips need no entry, as `engine/packs/english` works them out.
 */
const misspellings = `
a+bit:abit a+few:afew a+little:alittle a+lot:alot a+while:awile about:abotu,aobut,abot,baout
absence:absense,abscence absolutely:absolutly,absolutley,absoultely acceptable:acceptible
accessible:accessable accidentally:accidentaly accommodate:accomodate,acommodate
accommodating:accomodating,accommadating accommodation:accomodation accommodations:accomodations
accordion:accordian achieve:acheive achieved:acheived achievement:acheivement
acknowledge:acknowlege,aknowledge acquaintance:aquaintance acquaintances:aquaintances acquire:aquire
acquired:aquired acquitted:aquitted across:accross actually:actualy,acutally additional:additonal
address:adress addressed:adressed addresses:adresses adequate:adequit,adecuate
advertisement:advertisment afraid:affraid after:afetr,aftr again:agian against:agianst
aggressive:agressive agree:agre alcohol:alchohol,alcahol all:alll all+right:alrite,allright
alleged:aledged allotted:alotted almost:almsot already:alreayd,allready also:aslo,alsot
although:altough always:alwasy,allways,alwyas amateur:amatuer analysis:analisys,analysys
and:adn,anbd,andd,annd,anmd and+the:andthe annoying:anoying annual:anual
anonymous:anonimous,annonymous another:anohter,antoher answer:anwser anything:anyhting,anythign
apartment:appartment apologies:appologies apologize:appologize apparent:apparant
apparently:apparantly,aparently,apparentely,apperently appearance:appearence
appreciate:apreciate,appriciate,appreicate appropriate:apropriate
approximately:approximatly,aproximately aren't:arent argument:arguement arguments:arguements
article:artical as+well:aswell assassination:assasination assume:asume at+all:atall at+least:atleast
at+the:atthe athlete:athelete atmosphere:atmoshpere,atmostphere attorney:attourney,attorny
author:auther autumn:autum available:availabe,avaliable,availible awesome:awesom awful:awfull,aweful
awkward:akward,ackward bankruptcy:bankrupcy barely:barly basically:basicly,basicaly
beautiful:beatiful,beautifull,beutiful,beautifal,beatifull
because:becuase,becasue,beacuse,becouse,becuse,becaus,becase,beacause,becausee becoming:becomming
been:beeen before:befoer,befor beginning:begining,beggining behavior:behavoir being:beign,bieng
believe:beleive,beleve believed:beleived,belived benefit:benifit between:bewteen,betwen
bicycle:bycicle bizarre:bizzare boundary:boundry breakfast:breakfest brilliant:briliant
broccoli:brocolli bureau:bureu,beaurau bureaucracy:beaurocracy,bureacracy,beauracracy
business:buisness,busness,bussiness,buisiness,bussines calendar:calandar
camouflage:camoflage,camoflauge can't:ca'nt,cann't careful:carefull carefully:carefuly
Caribbean:carribean,carribbean category:catagory ceiling:cieling cemetery:cemetary ceremony:cerimony
certain:certian certainly:certianly challenge:challange change:chnage changeable:changable
character:charachter,charater chief:cheif children:childern chocolate:choclate choose:chooze
chosen:choosen cigarette:cigarrette,cigerette colleague:collegue,colleage
colleagues:collegues,colleages college:colledge comfortable:confortable,comfterble,comfortible
coming:comming,comeing commitment:committment committed:commited committee:commitee
comparison:comparision competent:competant competition:competion
completely:completly,completley,compleatly,completelly condition:condtion
congratulations:congradulations conscience:concience conscious:concious consensus:concensus
consider:concider consistent:consistant continuous:continous controversy:contraversy
convenience:convienence,convience,conveniance convenient:convienient,conveniant
could:coudl,coud,culd could've:couldve couldn't:couldnt,could'nt,coudnt courteous:curteous,courtious
criticism:critisism,criticisim criticize:critisize curiosity:curiousity currently:currenly,curently
customer:custumer,custmer deceive:decieve decide:deside decided:desided decision:descision
definite:definate
definitely:definately,definatly,definetly,definitly,defintely,definitley,definetely,defenitely,definatley,definently,deffinately,defanitely
delicious:delicous,delisious,delicius dependent:dependend describe:discribe description:discription
despair:dispair desperate:desparate development:developement didn't:didnt,didint,did'nt
difference:differance different:diffrent,differnt dilemma:dilema,dilemna disappear:dissapear
disappeared:dissapeared disappoint:dissapoint disappointed:dissapointed,disapointed,dissappointed
disappointing:dissapointing,disapointing,dissappointing disappointment:dissapointment
disastrous:disasterous discipline:disipline disease:desease,diesease divide:devide doctor:docter
document:docuemnt does:deos,doens doesn't:doesnt,dosent,doesent,dosnt,dosen't,does'nt
dollars:dollers don't:dont,dno't,do'nt during:durring each+other:eachother easily:easilly
ecstasy:ecstacy efficient:efficent eighth:eigth either:eitehr eligible:elegible embarrass:embarass
embarrassed:embarassed embarrassing:embarassing embarrassment:embarassment enough:enoguh
entrepreneur:entreprenuer,entrepeneur environment:enviroment,enviornment equipment:equiptment
especially:especialy,expecially,especally,espically,esspecially even+though:eventhough
eventually:eventualy,eventally every:eveyr,evry every+time:everytime
everyone:everone,evryone,everyon everything:everyhting,everythign
exactly:exaclty,exactely,excatly,exacly exaggerate:exagerate example:exmaple
excellent:excellant,excelent,exellent,excellet excited:exicted,exciteed exercise:excercise
existence:existance expensive:expencive
experience:experiance,expierence,experince,expereince,experence explanation:explaination
extremely:extremly,extreamly,extremley facilities:facilites familiar:familar
family:familly,famly,familiy fascinating:facinating fascist:facist favorite:favorit,favrite
favourite:favourit February:febuary field:feild fiery:firey finally:finaly,finnaly
financial:finacial,finantial first:fisrt fluorescent:flourescent following:follwing,folowing
for+the:forthe foreign:foriegn foreseeable:forseeable forgive:forgiv
fortunately:fortunatly,fortunatley forty:fourty forward:foward friend:freind,frend,firend
friendly:freindly,frendly,friendy friends:freinds from:fomr,frmo from+the:fromthe
function:fucntion,funtion further:futher gauge:guage generally:generaly genius:genious
getting:geting,gettign going:goign good:goood gorgeous:gorgous,georgeous government:goverment
grammar:grammer grateful:greatful guarantee:garantee,gaurantee,guarentee,garauntee,gurantee
guaranteed:guarenteed,garanteed guard:gaurd guess:geuss guidance:guidence hadn't:hadnt
happened:happend,happned,hapened happening:happenning happy:hapy harass:harrass hasn't:hasnt
have:ahve,hvae,haev,hvea haven't:havent,havn't,havnt heard:heared height:heigth
helpful:helpfull,helful hierarchy:heirarchy honestly:honestley,honeslty
hopefully:hopefuly horrible:horrable,horible how:hwo hungry:hungery hygiene:hygeine
hypocrisy:hypocracy I'm:im I've:ive immediate:immediat,imediate
immediately:immediatly,imediately,immediatley,immedietly,immediatelly important:importnat,improtant
in+fact:infact in+front:infront in+spite:inspite in+the:inthe incredible:incredable
incredibly:incredably,incredibily indefinitely:indefinately independent:independant
indispensable:indispensible information:infomation,informaiton instead:insted,instade,intead
intelligence:inteligence intelligent:inteligent,intellegent interest:intrest
interested:intrested,intersted interesting:intresting interrupt:interupt into:inot,itno
irrelevant:irrelevent irresistible:irresistable isn't:isnt,is'nt it'll:itll jealous:jelous,jealos
jewelry:jewlery just:jsut know:knwo,konw knowledge:knowlege,knowlegde
knowledgeable:knowlegeable,knowlegable labeled:labled laboratory:labratory language:langauge
leisure:liesure length:lenght liaison:liason library:libary license:lisence,liscense,lisense
like:liek,lkie,likr likely:likly,likley literally:literaly,litterally little:litle,littel
lonely:lonly lovely:lovley,lovly luxurious:luxerious
maintenance:maintainance,maintenence,maintanence,maintance make:mkae management:managment
marriage:marrage,marraige maybe:mabye meant:menat medicine:medecine,medicin medieval:medeival
message:messsage millennium:millenium miniature:miniture minutes:minuts,mintues
mischievous:mischievious,mischevious miserable:miserible misspell:mispell misspelled:mispelled
months:monthes more:mroe morning:mornig mortgage:morgage much:mcuh,muhc mustn't:mustnt
mysterious:misterious naturally:naturaly,naturely necessarily:neccessarily
necessary:neccessary,necesary,neccesary,necessery,nessecary,neccessery,nescessary need:nedd
needn't:neednt neighbor:nieghbor neighborhood:neigborhood,nieghborhood neither:niether
nervous:nervious never:nver ninety:ninty no+one:noone normally:normaly,normely not:nopt
nothing:nothign,nohting,nuthing noticeable:noticable number:nubmer o'clock:oclock
obviously:obviosly,obviuosly occasion:occassion,ocassion occasionally:occassionally,occasionaly
occasions:occassions,ocassions occurred:occured occurrence:occurence,occurance occurring:occuring
of+course:ofcourse of+the:ofthe official:offical omitted:ommitted,omited on+the:onthe one:oen
only:onyl,olny opinion:oppinion,opinon opponent:oponent opportunity:oppurtunity,oportunity
opposite:oposite,opposit original:orignal,orginal other:otehr,ohter outrageous:outragous over:voer
paid:paied,paide parallel:paralell,parrallel parliament:parliment particular:particualr
particularly:particulary pastime:passtime patience:patiance peaceful:peacefull
people:poeple,peopel,peple,pepole perceive:percieve performance:preformance,performence
perhaps:perhasp permanent:permanant perseverance:perseverence persistent:persistant
personally:personaly persuade:pursuade physically:physicaly piece:peice pleasant:plesant,pleasent
please:pelase,plese,pleae,plase politician:politican possession:posession possible:possable
possibly:possably,posibly practically:practicly,practicaly prefer:perfer preferably:preferrably
preferred:prefered pregnant:pregnate,pregant presence:presense,prescence pretty:prety,preety
prevalent:prevelant privilege:priviledge,privelege,privledge,privilige
probably:probaly,probabaly,propably,probly,probally,probbably,probablly problem:probelm,porblem
procedure:proceedure,procedue proceed:procede profession:proffession,profesion
professional:proffesional,profesional,proffessional,professionnal professor:proffesor
project:porject promise:promiss pronunciation:pronounciation psychology:pyschology,phsycology
pursuit:persuit question:quesiton,qustion questionnaire:questionaire quiet:queit quite:qutie
realize:relize realized:relized really:raelly,realy,relly,reall,realyl
reasonable:resonable,reasonible receipt:reciept receipts:reciepts receive:recieve received:recieved
receives:recieves receiving:recieving recipe:recipie,receipe recognize:reconize,recogize
recommend:reccomend,recomend,reccommend recommendation:reccomendation,recomendation
recommended:reccomended,recomended reference:refrence,referance referred:refered referring:refering
regardless:reguardless regards:reguards relationship:realtionship relevant:relevent relieve:releive
religious:religous remaining:remaing remember:remeber,rember,remmeber,remembr repetition:repitition
resistance:resistence responsibility:responsability responsible:responsable
restaurant:restaraunt,resturant,restraunt,resteraunt,restarant,restuarant,restraurant
restaurants:resturants,restaraunts,restraunts,resteraunts rhythm:rythm,rhythem
ridiculous:rediculous,rediculus,ridiculious right:rihgt roommate:roomate sacrifice:sacrafice
safety:saftey,safty said:siad salary:salery sandwich:sandwhich,sandwitch sandwiches:sandwhiches
satellite:sattelite,satelite Saturday:saterday scenario:senario schedule:schedual,shedule
science:sceince scissors:sissors secretary:secratary seems:semms seize:sieze sentence:sentance
separate:seperate separated:seperated separately:seperately sergeant:sargeant
seriously:seriosly,seriuosly service:serivce,sevice,servise several:sevral severely:severly
shining:shineing should:shoudl,shuold,shoud,shold should've:shouldve
shouldn't:shouldnt,should'nt siege:seige similar:similiar,simlar simply:simpley since:sinse
sincerely:sincerly soldiers:soilders some:smoe,soem,somee something:somthing,somethign,soemthing
sometimes:somtimes sophomore:sophmore sorry:sory,sorrry souvenir:souvenier
spaghetti:spagetti,spagheti specific:specfic specifically:specificly,specificaly speech:speach
stomach:stomache,stomac straight:straigt strength:strenght,stregth strictly:stricly studying:studing
succeed:suceed succeeded:succeded,suceeded success:sucess successful:succesful,successfull,sucessful
successfully:succesfully,sucessfully suggest:sugest,suggets suppose:supose supposed:suposed,suppost
supposedly:supposively,suposedly suppress:surpress,supress suppressed:surpressed,supressed
surprise:suprise surprised:suprised surprising:suprising surprisingly:suprisingly surround:suround
system:sytem technique:tecnique,techinque temperature:temperture tendency:tendancy
terrible:terible,terrable than:tahn thanks:thnaks,thansk,thaks that:taht,thta,tht,htat,thast
that's:thats the:teh,hte,tthe,thhe,tje,yhe,thw,tghe,thge their:thier,theri them:tehm then:thne,hten
there:tehre,theer therefore:therfore these:thses they:tehy,thye,htey they'd:theyd
they'll:theyll they're:theyre they've:theyve thing:thign think:thnik this:tihs,thsi,htis,thiss
thorough:thourough,thorogh thoroughly:thouroughly,thoroughy though:thogh,thouhg thought:thougth
threshold:threshhold through:throuhg throughout:thoughout,througout
Thursday:thurday,thrusday,thursady time:tmie to+the:tothe together:togehter,togather
tomorrow:tommorow,tommorrow,tomorow,tommorrw,tomarrow,tomorro tongue:tounge tonight:tongiht,tonigt
totally:totaly,totatlly tragedy:tradgedy,tradegy tried:tryed tries:trys truly:truely trying:tryign
Tuesday:tuseday twelfth:twelth twelve:twelv unbelievable:unbelieveable,unbelivable
understand:understnad,udnerstand unfortunately:unfortunatly,unfortunatley
unnecessary:unneccessary,unecessary until:untill,unitl useful:usefull useless:usless
using:useing,usign usually:usualy vacuum:vaccum,vaccuum valuable:valuble,valueable
vegetable:vegtable vegetables:vegtables,vegatables vegetarian:vegitarian,vegeterian vehicle:vehical
very:veyr,vrey vicious:viscious visible:visable want:wnat warranty:warrenty,warantee
wasn't:wasnt,was'nt we've:weve weather:waether Wednesday:wensday,wendsday weird:wierd well:wlel
weren't:werent what:waht,whta,hwat when:whne,wehn,whn where:wehre,whre
wherever:whereever whether:wheter,whther which:whcih,whihc,whic,wihch,whch,whitch who's:whos
wholly:wholy,wholey why:wyh will:wiil with:wiht,wtih,wih,witht,iwth,whith with+the:withthe
withhold:withold without:wihtout wonderful:wonderfull,wonderfu work:wrok world:wrold worse:wrose
would:woudl,wuold,woud,wuld,owuld would've:wouldve wouldn't:wouldnt,would'nt,woudnt
writing:writting,writeing written:writen wrong:worng,wrog yesterday:yesturday,yeasterday yield:yeild
you:yuo,oyu,yuou you'd:youd you'll:youll you're:youre you've:youve your:yuor,yoru`;

function typoRules(): Partial<Rule>[] {
  const words = misspellings
    .trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [right = "", ...wrong] = entry.split(/[:,]/);
      return wrong.map((typo): [string, string] => [typo, right.replace("+", " ")]);
    });
  return [
    {
      id: "typos",
      name: "Common English typos",
      description:
        "Mends these slips, and others that can only mean one common word. You can add your own.",
      findAs: "list",
      words,
      keepCase: true,
      exactAccents: true,
      skips: skipsExcept("heading", "field"),
      sampleText: "Teh parcel was definately recieved.",
    },
  ];
}

export const typos: Pack = {
  id: "typos",
  name: "Common English typos",
  description: "Mends misspellings that can only mean one word, and keeps your capitals.",
  example: "Teh wierd one → The weird one",
  choices: [{ ...languageChoice, hint: `${languageChoice.hint} Only English is corrected.` }],
  stage: "spelling",
  rules: typoRules,
};
