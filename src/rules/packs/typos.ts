import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

/**
 * Each word, and its misspellings. None of those is a word in any spelling of English, or as close
 * to another word: that rules out `wich`, `thru`, `cant`, `wont`, `loosing` and `calender`.
 */
const misspellings = `
about:abotu,aobut absence:absense,abscence acceptable:acceptible accessible:accessable
accidentally:accidentaly accommodate:accomodate,acommodate accommodation:accomodation
achieve:acheive achieved:acheived achievement:acheivement acknowledge:acknowlege,aknowledge
acquaintance:aquaintance acquire:aquire acquired:aquired across:accross actually:actualy,acutally
additional:additonal again:agian against:agianst aggressive:agressive almost:almsot
already:alreayd,allready also:aslo although:altough always:alwasy,allways amateur:amatuer
another:anohter,antoher answer:anwser anything:anyhting,anythign apparent:apparant
apparently:apparantly appearance:appearence appropriate:apropriate argument:arguement
article:artical assassination:assasination athlete:athelete available:availabe,avaliable,availible
basically:basicly,basicaly beautiful:beatiful,beautifull because:becuase,becasue,beacuse,becouse
becoming:becomming before:befoer beginning:begining,beggining believe:beleive believed:beleived
benefit:benifit between:bewteen,betwen bizarre:bizzare brilliant:briliant business:buisness
calendar:calandar category:catagory ceiling:cieling cemetery:cemetary certain:certian
certainly:certianly challenge:challange change:chnage changeable:changable
character:charachter,charater chief:cheif children:childern commitment:committment
committed:commited committee:commitee comparison:comparision completely:completly,completley
condition:condtion congratulations:congradulations conscious:concious consensus:concensus
controversy:contraversy convenient:convienient,conveniant could:coudl curiosity:curiousity
decision:descision definite:definate definitely:definately,definatly,definetly,definitly
describe:discribe description:discription development:developement difference:differance
different:diffrent,differnt disappear:dissapear disappeared:dissapeared disappoint:dissapoint
disappointed:dissapointed disastrous:disasterous discipline:disipline document:docuemnt
during:durring easily:easilly eighth:eigth either:eitehr embarrass:embarass embarrassed:embarassed
embarrassing:embarassing enough:enoguh environment:enviroment,enviornment equipment:equiptment
especially:especialy,expecially every:eveyr everything:everyhting,everythign exactly:exaclty
exaggerate:exagerate example:exmaple excellent:excellant exercise:excercise existence:existance
experience:experiance explanation:explaination extremely:extremly familiar:familar
fascinating:facinating February:febuary field:feild first:fisrt fluorescent:flourescent
following:follwing,folowing foreign:foriegn foreseeable:forseeable forty:fourty forward:foward
friend:freind friends:freinds function:fucntion,funtion generally:generaly going:goign
government:goverment grateful:greatful guarantee:garantee,gaurantee guard:gaurd guidance:guidence
happening:happenning harass:harrass have:ahve,hvae height:heigth hierarchy:heirarchy
hopefully:hopefuly hygiene:hygeine hypocrisy:hypocracy immediately:immediatly,imediately
important:importnat,improtant indispensable:indispensible information:infomation,informaiton
intelligence:inteligence interest:intrest interesting:intresting interrupt:interupt
irrelevant:irrelevent irresistible:irresistable just:jsut know:knwo,konw
knowledge:knowlege,knowlegde language:langauge leisure:liesure length:lenght liaison:liason
library:libary maintenance:maintainance,maintenence make:mkae management:managment maybe:mabye
medieval:medeival message:messsage millennium:millenium miniature:miniture
mischievous:mischievious,mischevious misspell:mispell misspelled:mispelled
necessarily:neccessarily necessary:neccessary,necesary,neccesary neither:niether ninety:ninty
noticeable:noticable number:nubmer occasion:occassion,ocassion
occasionally:occassionally,occasionaly occurred:occured occurrence:occurence,occurance
occurring:occuring official:offical omitted:ommitted,omited only:onyl
opportunity:oppurtunity,oportunity original:orignal,orginal other:otehr,ohter
parallel:paralell,parrallel parliament:parliment particular:particualr particularly:particulary
pastime:passtime people:poeple,peopel perceive:percieve performance:preformance,performence
perhaps:perhasp permanent:permanant perseverance:perseverence personally:personaly
persuade:pursuade piece:peice please:pelase possession:posession possible:possable
preferred:prefered privilege:priviledge,privelege probably:probaly,probabaly,propably
problem:probelm,porblem professional:proffesional professor:proffesor project:porject
pronunciation:pronounciation question:quesiton,qustion questionnaire:questionaire really:raelly
receipt:reciept receive:recieve received:recieved receiving:recieving
recommend:reccomend,recomend,reccommend recommended:reccomended,recomended
reference:refrence,referance referred:refered referring:refering relevant:relevent relieve:releive
religious:religous remember:remeber repetition:repitition resistance:resistence
responsibility:responsability restaurant:restaraunt,resturant rhythm:rythm,rhythem
ridiculous:rediculous right:rihgt said:siad schedule:schedual,shedule science:sceince
secretary:secratary seize:sieze sentence:sentance separate:seperate separated:seperated
separately:seperately several:sevral should:shoudl,shuold siege:seige similar:similiar,simlar
sincerely:sincerly something:somthing,somethign,soemthing sometimes:somtimes specific:specfic
speech:speach strength:strenght,stregth succeed:suceed success:sucess
successful:succesful,successfull,sucessful successfully:succesfully,sucessfully suppose:supose
surprise:suprise surprised:suprised system:sytem temperature:temperture tendency:tendancy
thanks:thnaks that:taht,thta the:teh their:thier them:tehm there:tehre they:tehy thing:thign
think:thnik this:tihs,thsi thought:thougth threshold:threshhold through:throuhg
together:togehter,togather tomorrow:tommorow,tommorrow,tomorow tongue:tounge truly:truely
Tuesday:tuseday twelfth:twelth understand:understnad,udnerstand
unfortunately:unfortunatly,unfortunatley until:untill,unitl useful:usefull usually:usualy
vacuum:vaccum,vaccuum vegetable:vegtable vehicle:vehical very:veyr,vrey visible:visable want:wnat
Wednesday:wensday,wendsday weird:wierd what:waht,whta when:whne wherever:whereever
which:whcih,whihc with:wiht,wtih withhold:withold without:wihtout work:wrok world:wrold
would:woudl,wuold written:writen yield:yeild you:yuo your:yuor couldn't:couldnt didn't:didnt
doesn't:doesnt hadn't:hadnt hasn't:hasnt haven't:havent isn't:isnt shouldn't:shouldnt
they're:theyre wasn't:wasnt weren't:werent wouldn't:wouldnt you're:youre`;

function typoRules(): Partial<Rule>[] {
  const words = misspellings
    .trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [right = "", ...wrong] = entry.split(/[:,]/);
      return wrong.map((typo): [string, string] => [typo, right]);
    });
  return [
    {
      id: "typos",
      name: "Common English typos",
      description: "Add your own slips to the list. Turn it off in notes in other languages.",
      findAs: "list",
      words,
      keepCase: true,
      exactAccents: true,
      skips: skipsExcept("heading"),
      sampleText: "Teh parcel was definately recieved.",
    },
  ];
}

export const typos: Pack = {
  id: "typos",
  name: "Common English typos",
  description: "Mends misspellings that can only mean one word, and keeps your capitals.",
  example: "Teh wierd one → The weird one",
  stage: "spelling",
  rules: typoRules,
};
